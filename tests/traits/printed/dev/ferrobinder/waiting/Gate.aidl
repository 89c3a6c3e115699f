// Printed by ferrobinder from Rust. Do not edit.
package dev.ferrobinder.waiting;

interface Gate {
    void pass();
}
