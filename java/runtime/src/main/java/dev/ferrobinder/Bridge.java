package dev.ferrobinder;

import android.content.Context;
import android.os.IBinder;
import android.os.Parcel;
import android.os.RemoteException;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The whole border between Java and Rust: the only class that Rust knows by name.
 *
 * <p>A {@code library} is the address of one Rust library's table of entries. A {@code handle} is
 * the address of what a {@link RustBinder} owns. An {@code id} identifies a Rust binder. The
 * arguments {@code bytes}, {@code places} and {@code binders} are a {@link FlatParcel}.
 */
final class Bridge {
    /** Goes up, with Rust's, on any change that a library built earlier could not work with. */
    private static final int CONTRACT = 4;

    /** From {@link #nativeTransact}: the reply has been written, or none is wanted. */
    static final int REPLIED = -1;

    /** From {@link #nativeTransact}: the binder has no such method. */
    static final int UNKNOWN_CODE = -2;

    private static final ByteBuffer REFERENCE_COUNT = ByteBuffer.allocateDirect(4);

    private Bridge() {}

    // Java calls these. Passing the owner keeps the collector from releasing its handle meanwhile.

    /**
     * Sends the first {@code length} bytes of a {@link CallBuffer}. Returns a constant above, or
     * the length of a plain reply of at most {@code room} bytes that it has left there. Any other
     * reply goes to {@link #writeReply}, and none is wanted if {@code reply} is null.
     */
    static native int nativeTransact(
            long library,
            IBinder owner,
            long handle,
            int code,
            boolean oneway,
            int pid,
            int uid,
            long address,
            int length,
            long[] places,
            Object[] binders,
            int room,
            Object reply)
            throws RemoteException;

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
    static IBinder newPeer(long library, long id, long handle) {
        return Peers.create(library, id, handle);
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
    static void writeReply(Object reply, byte[] bytes, long[] places, Object[] binders) {
        FlatParcel flat = new FlatParcel(bytes, places, binders);
        if (reply instanceof Parcel) {
            flat.writeTo((Parcel) reply);
        } else {
            ((DirectCall) reply).keepReply(flat);
        }
    }

    // Rust calls these for Java's binders.

    static int identityHash(IBinder binder) {
        return System.identityHashCode(binder);
    }

    /** Returns the reply, {@linkplain FlatParcel#packed packed}, or null for an unknown method. */
    static Object transact(
            long library,
            IBinder target,
            int code,
            boolean oneway,
            byte[] bytes,
            long[] places,
            Object[] binders)
            throws RemoteException {
        FlatParcel data = new FlatParcel(bytes, places, binders);
        FlatParcel reply = JavaCalls.transact(library, target, code, oneway, data);
        return reply == null ? null : reply.packed();
    }

    /** Returns the number, address and capacity of a new {@link LentBuffer}. */
    static long[] lendBuffer(long library) {
        return LentBuffer.lend(library);
    }

    /** As {@link LentBuffer#transact}. */
    static Object transactInBuffer(int buffer, IBinder target) throws RemoteException {
        return LentBuffer.withNumber(buffer).transact(target);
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

    // Rust calls these for Java's parcelables.

    static Parcel obtainParcel(byte[] bytes, long[] places, Object[] binders) {
        return new FlatParcel(bytes, places, binders).toParcel();
    }

    static int measure(Parcel parcel, String className, int offset) {
        return Parcelables.measure(parcel, className, offset);
    }

    static void recycle(Parcel parcel) {
        parcel.recycle();
    }

    static Object readParcelable(byte[] bytes, long[] places, Object[] binders) {
        return Parcelables.read(new FlatParcel(bytes, places, binders));
    }

    /** Returns what {@code value} writes, packed, or null if it is no parcelable. */
    static Object writeParcelable(long library, Object value) {
        FlatParcel written = Parcelables.write(library, value);
        return written == null ? null : written.packed();
    }

    /** Returns the descriptor of a {@link Blob}'s file, with a copy of a {@code ByteBuffer}. */
    static int share(Object bytes) throws IOException {
        return FlatParcel.detach(SharedFiles.holding((ByteBuffer) bytes));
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
