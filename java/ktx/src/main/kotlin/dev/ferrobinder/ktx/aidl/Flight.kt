@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

import kotlinx.coroutines.CancellableContinuation
import kotlinx.coroutines.suspendCancellableCoroutine
import java.util.concurrent.atomic.AtomicLong
import kotlin.coroutines.resumeWithException

/**
 * Makes the transaction on a thread that may block, with the identity of this thread's caller. Unless it returns, it
 * has recycled the call.
 *
 * @param canCancel whether the service is to be told of a cancellation
 */
internal suspend fun Call.transactOn(line: Line, canCancel: Boolean): Call = suspendCancellableCoroutine { caller ->
    val lane = if (isOneway) line.onewayCalls else line.calls
    val flight = Flight(this, lane, line.takeIf { canCancel && !isOneway }, caller)
    // Its future may hold what the running calls wait for, so it cannot queue behind them.
    if (hasBegun) lane.startBeyondWidth(flight) else lane.push(flight)
    caller.invokeOnCancellation { if (lane.withdraw(flight)) recycle() else flight.cancel() }
}

/** Binder cannot interrupt a call. So a cancelled caller leaves it to the worker, which drops the reply. */
private class Flight(
    private val call: Call,
    private val lane: Lane,
    private val lineForTerms: Line?,
    private val caller: CancellableContinuation<Call>,
) : Runnable {
    private val identity = CallingIdentity.ofThisThread()
    private val isForHolder = Lane.isHeldByThisThread
    private var terms: Terms? = null

    /** Set while the service has the call. */
    private var ticket: Ticket? = null
    private var isAbandoned = false

    override fun run() {
        try {
            lane.occupy(isForHolder) { identity.assume(::transact) }
        } catch (failure: Throwable) {
            call.recycle()
            return caller.resumeWithException(failure)
        }
        caller.resume(call) { _, _, _ -> call.recycle() }
    }

    fun cancel() {
        val sent = synchronized(this) {
            isAbandoned = true
            ticket?.also { CallerDesk.abandoned += it }
        }
        sent?.let { terms?.cancel(it) }
    }

    private fun transact() = try {
        transactIfWanted()
    } finally {
        call.abandon()
    }

    private fun transactIfWanted() {
        if (!caller.isActive) return
        terms = lineForTerms?.termsOf(call.binder)
        val issued = terms?.let { Ticket(it.key, lastCall.incrementAndGet()) }
        synchronized(this) {
            if (isAbandoned) return
            ticket = issued
        }
        try {
            issued?.writeTo(call)
            call.transact()
        } finally {
            synchronized(this) {
                if (isAbandoned) CallerDesk.abandoned.remove(ticket)
                ticket = null
            }
        }
    }

    private companion object {
        val lastCall = AtomicLong()
    }
}
