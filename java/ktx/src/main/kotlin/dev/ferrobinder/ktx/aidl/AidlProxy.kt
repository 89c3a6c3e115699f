package dev.ferrobinder.ktx.aidl

import android.os.IBinder
import android.os.IInterface
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive

/** The base of generated proxies. Two of one interface and form are equal if their binder is the same. */
@InternalAidlApi
public abstract class AidlProxy(binder: IBinder, descriptor: String, isSensitive: Boolean) : IInterface {
    public constructor(binder: IBinder, descriptor: String) : this(binder, descriptor, isSensitive = false)

    private val callee = Callee(binder, descriptor, isSensitive)

    @Volatile
    private var line: Line? = null

    /** Cleared once the service has declined an eager call. */
    private var isEager = callee.directToken != null

    internal open val canCancel: Boolean get() = true

    final override fun asBinder(): IBinder = callee.binder

    final override fun equals(other: Any?): Boolean =
        other is AidlProxy && javaClass == other.javaClass && callee.binder == other.callee.binder

    final override fun hashCode(): Int = callee.binder.hashCode()

    final override fun toString(): String = "${callee.descriptor}(${callee.binder})"

    protected fun <T> call(code: Int, write: ParcelWriter.() -> Unit, read: ParcelReader.() -> T): T =
        prepare(Call(callee, code, isOneway = false, changesThread = false), write).finish {
            transact()
            readReply(read)
        }

    protected fun callOneway(code: Int, write: ParcelWriter.() -> Unit): Unit =
        prepare(Call(callee, code, isOneway = true, changesThread = false), write).finish { transact() }

    /** Runs [write] and [read] in the caller's coroutine, so its arguments are left alone once it is cancelled. */
    protected suspend fun <T> callSuspending(
        method: String,
        code: Int,
        write: ParcelWriter.() -> Unit,
        read: ParcelReader.() -> T,
    ): T = traced(method) { transactOnWorker(code, isOneway = false, write).finish { readReply(read) } }

    /** As [callSuspending], for a method that does not block. Rust in this process begins it on this thread. */
    protected suspend fun <T> callEagerly(
        method: String,
        code: Int,
        write: ParcelWriter.() -> Unit,
        read: ParcelReader.() -> T,
    ): T = traced(method) {
        currentCoroutineContext().ensureActive()
        val call = prepare(Call(callee, code, isOneway = false, changesThread = true), write)
        val mayBegin = isEager && call.isDirect && sharedLine().calls.hasRoom
        when (if (mayBegin) call.recyclingOnFailure { begin() } else Eager.Outcome.WAITING) {
            Eager.Outcome.ANSWERED -> call

            Eager.Outcome.WAITING -> call.transactOn(sharedLine(), canCancel)

            Eager.Outcome.DECLINED -> {
                isEager = false
                call.recycle()
                transactOnWorker(code, isOneway = false, write)
            }
        }.finish { readReply(read) }
    }

    protected suspend fun callOnewaySuspending(method: String, code: Int, write: ParcelWriter.() -> Unit): Unit =
        traced(method) {
            // A local service's own oneway calls would wait for the call that it is serving.
            if (Lane.isHeldByThisThread) return callOneway(code, write)
            transactOnWorker(code, isOneway = true, write).recycle()
        }

    /** For generated code that gives no method's name. */
    protected suspend fun <T> callSuspending(code: Int, write: ParcelWriter.() -> Unit, read: ParcelReader.() -> T): T =
        callSuspending("#$code", code, write, read)

    /** Likewise. */
    protected suspend fun callOnewaySuspending(code: Int, write: ParcelWriter.() -> Unit): Unit =
        callOnewaySuspending("#$code", code, write)

    private suspend fun transactOnWorker(code: Int, isOneway: Boolean, write: ParcelWriter.() -> Unit): Call =
        prepare(Call(callee, code, isOneway, changesThread = true), write).transactOn(sharedLine(), canCancel)

    private fun sharedLine(): Line = line ?: Line.of(callee.binder).also { line = it }

    private suspend inline fun <T> traced(method: String, call: () -> T): T = try {
        call()
    } catch (failure: Exception) {
        if (failure !is CancellationException) failure.addCallers(callee.descriptor, method)
        throw failure
    }

    private fun prepare(call: Call, write: ParcelWriter.() -> Unit): Call = call.recyclingOnFailure { apply(write) }

    private inline fun <T> Call.recyclingOnFailure(block: Call.() -> T): T = try {
        block()
    } catch (failure: Throwable) {
        recycle()
        throw failure
    }

    private inline fun <T> Call.finish(block: Call.() -> T): T = try {
        block()
    } finally {
        recycle()
    }
}
