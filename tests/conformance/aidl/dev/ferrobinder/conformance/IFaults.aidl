package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.ICallback;

/** Uses binders in the ways that have broken other libraries. */
interface IFaults {
    /**
     * Has a new thread call a clone of the callback with 1 from a thread-local destructor. The
     * thread may call it with 0 before it sets the thread-local, or after. Returns once it has ended.
     */
    void callAsThreadExits(ICallback callback, boolean callsBefore, boolean callsAfter);
    /** Keeps the binder until dropOnNewThread. */
    void keep(IBinder binder);
    void dropOnNewThread();
    /**
     * On a new thread, gets a Bundle from the source's code 1, and has Java read and write its
     * parcelable "value". Returns the class.
     */
    String rebuildOnNewThread(IBinder source);

    /** Sends this many bytes to the target's code 1; describes the outcome. */
    String describeBulkyCall(IBinder target, int size, boolean isOneway);
    /** A binder whose code 1 replies with an array of this many bytes. */
    IBinder newBulkyReplier(int size);

    /** A binder that holds these, is counted while it lives, and answers with how many it holds. */
    ICallback newHolder(in List<IBinder> binders, in @nullable ParcelFileDescriptor file);
    int holderCount();
    /** A binder whose Drop calls the callback with 1. */
    IBinder newWithLastWords(ICallback callback);

    /** Has a thread of this name call the callback, and then an unnamed thread that it starts. */
    void callFromThreadsChild(ICallback callback, String name);
    /** Calls the callback from a thread with a stack of this size. */
    int callOnStack(ICallback callback, int bytes);
    /** Gets a Message from the source's code 1, and returns the class of its obj. */
    String classInMessage(IBinder source);
}
