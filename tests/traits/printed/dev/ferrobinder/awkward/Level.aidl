// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.awkward;

@Backing(type="int")
enum Level {
    LOW = -1,
    UNKNOWN = 0,
    OLD = 1,
}
