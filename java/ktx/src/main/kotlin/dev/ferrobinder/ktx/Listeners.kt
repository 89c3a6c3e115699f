package dev.ferrobinder.ktx

import android.os.DeadObjectException
import android.os.IInterface
import android.os.RemoteException
import android.util.Log
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.emitAll
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.isActive

/**
 * Registers a listener with this service for as long as the flow is collected, and emits what the
 * listener hears.
 *
 * ```
 * calc.listenerFlow<ICalc, ICalcListener, Int>(ICalc::addListener, ICalc::removeListener) { emit ->
 *     object : ICalcListener.Stub() {
 *         override fun onResult(expression: String, value: Int) = emit(value)
 *     }
 * }
 * ```
 *
 * [register] and [unregister] run on other threads, since they block. A collector that is cancelled
 * waits for neither, and its listener is removed when the service answers. One that stops by
 * itself, as `first()` does, waits for the removal.
 *
 * `emit` never blocks its binder thread: values queue without limit, unless the collector applies
 * `conflate()`. The flow fails with [DeadObjectException] when the service dies.
 *
 * @param create makes the listener, once for each collector
 */
public fun <S : IInterface, L, T> S.listenerFlow(
    register: S.(L) -> Unit,
    unregister: S.(L) -> Unit,
    create: (emit: (T) -> Unit) -> L,
): Flow<T> = flow {
    val values = Channel<T>(Channel.UNLIMITED)
    val registrar = Registrar.of(asBinder())
    val registration = registrar.start {
        val listener = create { values.trySend(it) }
        register(listener)
        try {
            asBinder().awaitDeath()
        } finally {
            try {
                unregister(listener)
            } catch (_: RemoteException) {
                // A service that cannot be reached has no listeners left to remove.
            }
        }
    }
    // The collector still gets the values that are queued.
    registration.invokeOnCompletion { failure -> values.close(failure ?: DeadObjectException()) }
    try {
        emitAll(values)
    } finally {
        registrar.end(registration)
        registration.awaitEnd()
    }
}

/** Throws the failure of this cancelled registration, or logs it if the collector is cancelled too. */
private suspend fun Deferred<Unit>.awaitEnd() {
    try {
        await()
    } catch (cancellation: CancellationException) {
        if (currentCoroutineContext().isActive) return
        invokeOnCompletion { failure ->
            if (failure != null && failure !is CancellationException) {
                Log.w("ferrobinder", "A listener's registration failed after its collector had left", failure)
            }
        }
        throw cancellation
    }
}
