package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.Counts;
import dev.ferrobinder.conformance.IAdder;

/** A Rust service that counts what calls cost. */
interface ICounted {
    IAdder adder();
    void addRepeatedly(IAdder target, int count);
    void watchLookUps();
    /** Allocates, and looks up a class. */
    void waste();
    Counts soFar();
}
