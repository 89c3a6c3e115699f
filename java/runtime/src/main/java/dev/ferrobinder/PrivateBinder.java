package dev.ferrobinder;

import android.os.Binder;
import android.os.IInterface;
import android.os.Parcel;

/**
 * A binder that answers only Rust code in this process.
 *
 * <p>It acts with the app's identity, so it must be useless to a process that it leaks to. The
 * caller's pid cannot tell them apart: Rust may be serving that process when it calls.
 */
abstract class PrivateBinder extends Binder {
    /** {@link JavaCalls} calls this in place of {@code transact}. */
    abstract void serve(int code, Parcel data, Parcel reply);

    /** Before API 28, the inherited method throws unless an interface has been attached. */
    @Override
    public final IInterface queryLocalInterface(String descriptor) {
        return null;
    }

    @Override
    protected final boolean onTransact(int code, Parcel data, Parcel reply, int flags) {
        throw new SecurityException("only Rust code in this binder's own process may call it");
    }
}
