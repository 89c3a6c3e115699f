/**
 * Runs the framework classes of an older Android on a desktop JVM. {@code docs/releases.md} says
 * what is real here. Methods that stand in for Android's carry Android's names.
 */
package dev.ferrobinder.releases;
