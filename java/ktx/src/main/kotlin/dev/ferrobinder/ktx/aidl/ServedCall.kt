@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

import kotlinx.coroutines.job
import kotlinx.coroutines.runBlocking
import kotlin.coroutines.CoroutineContext

/** The call that this thread is serving. In a coroutine's context, it says that a binder thread waits for it. */
internal object ServedCall : CoroutineContext.Element, CoroutineContext.Key<ServedCall> {
    private val arguments = ThreadLocal<ParcelReader?>()

    override val key: CoroutineContext.Key<*> get() = this

    fun <T> serving(reader: ParcelReader, serve: () -> T): T {
        if (!Sessions.hasAny) return serve()
        val outer = arguments.get()
        arguments.set(reader)
        try {
            return serve()
        } finally {
            arguments.set(outer)
        }
    }

    /** It is known once the arguments have been read. */
    fun ticket(): Ticket? = arguments.get()?.let(Ticket::leftIn)

    /** Runs [method] on this thread, and cancels it with the call. */
    fun <T> runCoroutine(method: suspend () -> T): T {
        val ticket = ticket()
        val session = ticket?.session
        return runBlocking(this + Lane.contextOfThisThread()) {
            if (session == null) return@runBlocking method()
            val job = coroutineContext.job
            session.watch(ticket.call, job)
            try {
                method()
            } finally {
                session.forget(job)
            }
        }
    }
}
