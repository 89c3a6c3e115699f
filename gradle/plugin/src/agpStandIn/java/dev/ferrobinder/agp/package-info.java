/**
 * Stands in for the Android Gradle Plugin, under its plugin ids, with the names, signatures and
 * quirks that its source shows. The Gradle property {@code agp} chooses the {@link
 * dev.ferrobinder.agp.Release}.
 */
package dev.ferrobinder.agp;
