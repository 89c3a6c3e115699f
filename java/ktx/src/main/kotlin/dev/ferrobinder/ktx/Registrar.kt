package dev.ferrobinder.ktx

import android.os.IBinder
import dev.ferrobinder.ktx.aidl.CallingIdentity
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.async
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.joinAll
import java.util.WeakHashMap

/** Runs the registrations with one service. Each blocks at its start and its end, so it is no child of its collector. */
internal class Registrar private constructor() {
    /** Outside the limit of `Dispatchers.IO`, so that a stuck service starves nothing else. */
    private val threads = Dispatchers.IO.limitedParallelism(MAX_THREADS, "ferrobinder-listeners")

    /** Guards itself. */
    private val ending = mutableSetOf<Job>()

    /** Waits for the registrations that are ending, whose removal could otherwise undo this one. */
    suspend fun start(registration: suspend () -> Unit): Deferred<Unit> {
        synchronized(ending) { ending.toList() }.joinAll()
        val context = currentCoroutineContext().minusKey(Job) + threads + CallingIdentity.ofThisThread()
        return CoroutineScope(context).async { registration() }
    }

    fun end(registration: Job) {
        synchronized(ending) { ending += registration }
        registration.invokeOnCompletion { synchronized(ending) { ending -= registration } }
        registration.cancel()
    }

    companion object {
        /** As many as the service's process has Binder threads. */
        private const val MAX_THREADS = 16

        private val byService = WeakHashMap<IBinder, Registrar>()

        fun of(service: IBinder): Registrar = synchronized(byService) { byService.getOrPut(service, ::Registrar) }
    }
}
