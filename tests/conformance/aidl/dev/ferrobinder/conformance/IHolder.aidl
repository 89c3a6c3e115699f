package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.ICallback;

/** Calls that last until they are cancelled. */
interface IHolder {
    /** Calls the callback, if there is one, and never returns. */
    void hold(@nullable ICallback onEntry);
    /** How many calls of hold have begun and not ended. */
    int holding();
    oneway void moveTo(int position);
    /** What moveTo has been given, in the order of arrival. */
    int[] positions();
    int callingUid();
}
