package dev.ferrobinder;

import android.content.Context;
import android.os.Binder;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The whole border between Java and Rust: the only class that Rust knows by name.
 *
 * <p>A {@code library} is the address of one Rust library's table of entries. A {@code handle} is
 * the address of what a {@link RustBinder} owns. An {@code id} identifies a Rust binder. A
 * parcel crosses in a {@link Mailbox}, with an {@code enclosure}; {@code lent} is the number of a
 * {@link LentMailbox}.
 */
final class Bridge {
    /** Goes up, with Rust's, on any change that a library built earlier could not work with. */
    private static final int CONTRACT = 5;

    /** The flags of a call. */
    static final int ONEWAY = 1;

    static final int ON_RUST_THREAD = 2;
    static final int SENSITIVE = 4;

    /** From here up they hold a method's code, if the call's own is a step of a call to it. */
    static final int METHOD_SHIFT = 8;

    /** From {@link #nativeTransact}: the reply is plain, and has the call's own enclosure. */
    static final int REPLY_IN_MAILBOX = 0;

    /** From {@link #nativeTransact}: the reply has been written, or none is wanted. */
    static final int REPLIED = -1;

    /** From {@link #nativeTransact}: the binder has no such method. */
    static final int UNKNOWN_CODE = -2;

    private static final ByteBuffer REFERENCE_COUNT = ByteBuffer.allocateDirect(4);

    private Bridge() {}

    // Java calls these. Passing the owner keeps the collector from releasing its handle meanwhile.

    /**
     * Sends the call in the mailbox at {@code address}, and returns a constant above. A reply that
     * it does not leave there goes to {@link #writeReply}. None is wanted if {@code reply} is null.
     */
    static native int nativeTransact(
            long library, IBinder owner, long address, Object enclosure, Object reply)
            throws RemoteException;

    /** Returns a {@code &'static str}. */
    static native String nativeText(long library, long address, int length);

    static native long nativeAddressOf(long library, Object directBuffer);

    /** Throws a {@code DeadObjectException}, which {@code Binder.linkToDeath} cannot declare. */
    static native void nativeWatchForDeath(long library, IBinder owner, long handle);

    static native void nativeRelease(long library, long handle);

    static native IBinder nativeCreate(long library, int export);

    static native void nativeBinderDied(long library, IBinder binder, int identityHash);

    // Rust calls these as a library loads.

    static int contract() {
        return CONTRACT;
    }

    static void register(long library, String crateName, Object[] exports) {
        RustLibrary.register(library, crateName, exports);
    }

    /** In place of {@link #register}, if the library's set-up has failed. */
    static void refuse(String crateName, String reason) {
        RustLibrary.refuse(crateName, reason);
    }

    static long[] probeWireFormat() {
        return WireProbe.report();
    }

    /** Returns the word in which every library counts its global references. */
    static Object referenceCount() {
        return REFERENCE_COUNT;
    }

    // Rust calls these for its own binders.

    static IBinder findPeer(long id) {
        return Peers.find(id);
    }

    /** Takes over {@code handle}. */
    static IBinder newPeer(long library, long id, long handle, long outlines, int length) {
        return Peers.create(library, id, handle, Outlines.at(library, outlines, length));
    }

    /** Returns 0 unless {@code binder} is a peer of this library. */
    static long handleOf(long library, IBinder binder) {
        return RustBinder.handleOf(library, binder);
    }

    static void reportDeath(long id) {
        RustBinder peer = Peers.find(id);
        if (peer != null) {
            peer.reportDeath();
        }
    }

    static void collect() {
        Peers.collect();
    }

    /** Whether the {@code reply} of the current call is for another process. */
    static boolean leavesProcess(Object reply) {
        return reply instanceof Parcel && RustBinder.isCalledByDriver();
    }

    /** {@code reply} is a {@code Parcel} or a {@link DirectCall}. */
    static void writeReply(Object reply, Object enclosure) {
        RustCalls.writeReply(reply, enclosure);
    }

    // Rust calls these for Java's binders.

    static int identityHash(IBinder binder) {
        return System.identityHashCode(binder);
    }

    /** Returns the thread's token for {@link #setCallingIdentity}. */
    static long callingIdentity() {
        long token = Binder.clearCallingIdentity();
        Binder.restoreCallingIdentity(token);
        return token;
    }

    static void setCallingIdentity(long token) {
        Binder.restoreCallingIdentity(token);
    }

    /** Returns the number and the address of a new {@link LentMailbox}. */
    static long[] lendMailbox(long library) {
        return LentMailbox.lend(library);
    }

    /** As {@link LentMailbox#transact}. */
    static Object transact(int lent, IBinder target, Object enclosure) throws RemoteException {
        return LentMailbox.withNumber(lent).transact(target, enclosure);
    }

    /** Comes once Rust has copied the reply of a sensitive call. */
    static void wipe(int lent, Object enclosure) {
        LentMailbox.withNumber(lent).mailbox.wipe(enclosure);
    }

    /** Returns a plain reply: the exception, or the number of words before the result. */
    static byte[] readReplyHeaders(byte[] reply) {
        return Replies.readHeaders(reply);
    }

    static boolean ping(IBinder target) {
        return target.pingBinder();
    }

    static String descriptorOf(IBinder target) throws RemoteException {
        return JavaCalls.descriptorOf(target);
    }

    static Object linkToDeath(long library, IBinder target) throws RemoteException {
        return RustRecipient.link(library, target);
    }

    static void unlinkToDeath(Object recipient) {
        ((RustRecipient) recipient).unlink();
    }

    /** Returns null if {@code context} is no context. */
    static IBinder wrapContext(Object context) {
        return context instanceof Context ? RustContext.of((Context) context) : null;
    }

    /** Returns null unless {@code wrapped} is from {@link RustContext#of}. */
    static Object unwrapContext(IBinder wrapped) {
        return RustContext.unwrap(wrapped);
    }

    /** As {@link RustContext#applicationOf}. */
    static Object applicationOf(IBinder wrapped) {
        return RustContext.applicationOf(wrapped);
    }

    // Rust calls these for Java's parcelables.

    /** Returns a {@link PaddedParcel}, for {@link #measure} and then {@link #release}. */
    static Object mirror(int lent, Object enclosure, int paddedSize) {
        return PaddedParcel.of(LentMailbox.withNumber(lent).mailbox, enclosure, paddedSize);
    }

    static int measure(Object mirror, String className, int offset) {
        return Parcelables.measure(((PaddedParcel) mirror).parcel, className, offset);
    }

    static void release(Object mirror) {
        ((PaddedParcel) mirror).release();
    }

    /** Those three in one crossing, for the value at the start. */
    static int measureFirst(int lent, Object enclosure, int paddedSize, String className) {
        Object mirror = mirror(lent, enclosure, paddedSize);
        try {
            return measure(mirror, className, 0);
        } finally {
            release(mirror);
        }
    }

    static Object readParcelable(int lent, Object enclosure) {
        return Parcelables.read(LentMailbox.withNumber(lent).mailbox.toParcel(enclosure));
    }

    /** Returns the enclosure of what {@code value} writes. */
    static Object writeParcelable(int lent, Object value) {
        return Parcelables.write(value, LentMailbox.withNumber(lent));
    }

    /** As {@link Parcelables#isResultReceiver}. */
    static int isResultReceiver(String className) {
        return Parcelables.isResultReceiver(className);
    }

    /** Returns the descriptor of a {@link Blob}'s file, with a copy of a {@code ByteBuffer}. */
    static int share(Object bytes) throws IOException {
        return PlacedObjects.detach(SharedFiles.holding((ByteBuffer) bytes));
    }

    // Rust calls these when something has failed.

    static int failureKind(Throwable failure) {
        return Failures.kindOf(failure);
    }

    static String failureMessage(Throwable failure) {
        return Failures.messageOf(failure);
    }

    static void throwFailure(int kind, String message) throws RemoteException {
        throw Failures.create(kind, message);
    }

    static void throwException(byte[] reply) {
        Replies.throwException(reply);
    }
}
