package calls;

/** For the tests of the async forms. */
interface IWaiter {
    int apply(int value);
    /** Returns what the other makes of the value. */
    int ask(IWaiter other, int value);
}
