@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

import android.os.Binder
import android.os.IBinder
import android.os.IInterface
import android.os.Parcel
import android.os.Parcelable
import android.util.Log
import dev.ferrobinder.OnewayLog
import dev.ferrobinder.Sensitive

/**
 * The base of generated stubs.
 *
 * An exception always travels in the reply, even to a caller in this process. One that Binder has no code for becomes
 * an `IllegalStateException` that names it.
 */
public abstract class AidlStub
@InternalAidlApi
constructor(
    private val descriptor: String,
    private val hasPermission: (String) -> Boolean = { false },
) : Binder(),
    IInterface {
    init {
        attachInterface(this, descriptor)
    }

    override fun asBinder(): IBinder = this

    /** Returns false if the interface has no method with this code. */
    @InternalAidlApi
    protected abstract fun dispatch(code: Int, data: ParcelReader, reply: ParcelWriter): Boolean

    /** Keeps the coroutine on the binder thread, which holds the caller's identity and orders oneway calls. */
    @InternalAidlApi
    protected fun <T> onThisThread(method: suspend () -> T): T = ServedCall.runCoroutine(method)

    @InternalAidlApi
    protected fun enforceAnyOf(permissions: Array<String>) {
        if (permissions.none(hasPermission)) {
            throw SecurityException("uid ${getCallingUid()} needs the permission ${permissions.joinToString(" or ")}")
        }
    }

    override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int): Boolean {
        val answer = reply.takeIf { flags and FLAG_ONEWAY == 0 }
        if (code == Cancellation.AGREE && answer != null) return Sessions.agree(data, answer)
        if (code !in FIRST_CALL_TRANSACTION..LAST_CALL_TRANSACTION) return super.onTransact(code, data, reply, flags)
        return try {
            data.enforceInterface(descriptor)
            val isKnown = if (answer != null && Android10.cannotDropObjects) {
                Android10.withDraft(answer) { serve(code, flags, data, it) }
            } else {
                serve(code, flags, data, answer)
            }
            // Many proxies ignore the result, and would read an empty reply as zeros.
            if (!isKnown) fail(code, unknownCode(descriptor, code), answer)
            isKnown
        } catch (failure: Exception) {
            fail(code, failure, answer)
            true
        }
    }

    /** The reader and the writer share a frame, since all arguments are read before any result is written. */
    private fun serve(code: Int, flags: Int, data: Parcel, answer: Parcel?): Boolean = Frame.borrow { frame ->
        frame.isSensitive = flags and Sensitive.FLAG_CLEAR_BUF != 0
        val writer = object : ParcelWriter(frame, Parcelable.PARCELABLE_WRITE_RETURN_VALUE) {
            override fun openParcel() = answer?.apply { writeNoException() } ?: Parcel.obtain()
        }
        try {
            val reader = ParcelReader.of(data, frame)
            val isKnown = ServedCall.serving(reader) { dispatch(code, reader, writer) }
            if (isKnown && answer != null) writer.flush()
            isKnown
        } finally {
            if (answer == null) frame.release(writer.parcel)
        }
    }

    private fun fail(code: Int, failure: Exception, answer: Parcel?) {
        if (answer == null) return OnewayLog.failed(descriptor, code, failure)
        if (answer.replaceWith(failure)) return
        Log.w("ferrobinder", "Call $code to `$descriptor` failed", failure)
        answer.replaceWith(IllegalStateException(failure.toString()))
    }

    private fun Parcel.replaceWith(failure: Exception): Boolean = try {
        setDataSize(0)
        setDataPosition(0)
        writeException(failure)
        true
    } catch (_: RuntimeException) {
        // A parcel throws back any exception that Binder cannot carry.
        false
    }
}
