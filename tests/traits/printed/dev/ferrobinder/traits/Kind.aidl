// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.traits;

@Backing(type="int")
enum Kind {
    TEXT = 0,
    /** Has a value of its own. */
    VOICE_MEMO = 10,
    SKETCH = 11,
}
