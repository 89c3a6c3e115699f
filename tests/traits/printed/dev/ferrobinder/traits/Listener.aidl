// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

interface Listener {
    oneway void onChange(in dev.ferrobinder.traits.Change change);
}
