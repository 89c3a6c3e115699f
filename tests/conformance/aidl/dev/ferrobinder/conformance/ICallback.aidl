package dev.ferrobinder.conformance;

/** A function from a number to a number. */
interface ICallback {
    int apply(int value);
}
