package dev.ferrobinder.conformance;

/** The smallest call with arguments and a result. */
interface IAdder {
    int add(int a, int b);
}
