package dev.ferrobinder.ktx.aidl

import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.asContextElement
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.EmptyCoroutineContext

/** Threads of `Dispatchers.IO`, but outside its limit, so that a stuck service starves nothing else. */
internal val blockingThreads: CoroutineDispatcher = Dispatchers.IO.limitedParallelism(Int.MAX_VALUE)

/** Starts blocking jobs in the order that they came, at most [width] at a time. */
internal class Lane(private val width: Int) {
    private val waiting = LinkedHashSet<Runnable>()

    @Volatile
    private var running = 0

    /** Whether a job would start at once. */
    val hasRoom: Boolean get() = running < width

    /** [job] must call [occupy] once. */
    fun push(job: Runnable) {
        synchronized(this) {
            if (!hasRoom) {
                waiting += job
                return
            }
            running++
        }
        blockingThreads.dispatch(EmptyCoroutineContext, job)
    }

    /** As [push], but never queues. */
    fun startBeyondWidth(job: Runnable) {
        synchronized(this) { running++ }
        blockingThreads.dispatch(EmptyCoroutineContext, job)
    }

    /** Returns false if [job] has left the queue. */
    @Synchronized
    fun withdraw(job: Runnable): Boolean = waiting.remove(job)

    /** Runs the part of a job that others wait for. [isForHolder] says that the holder of a lane is among them. */
    fun occupy(isForHolder: Boolean, work: () -> Unit) {
        val holds = width == 1 || isForHolder
        if (holds) isHeld.set(true)
        try {
            work()
        } finally {
            if (holds) isHeld.set(null)
            next()?.let { blockingThreads.dispatch(EmptyCoroutineContext, it) }
        }
    }

    @Synchronized
    private fun next(): Runnable? =
        waiting.firstOrNull().takeIf { running <= width }.also { if (it == null) running-- else waiting -= it }

    companion object {
        private val isHeld = ThreadLocal<Boolean?>()

        /** Whether every job of some lane waits for this thread. */
        val isHeldByThisThread: Boolean get() = isHeld.get() != null

        /** Passes that on to a coroutine that this thread waits for. */
        fun contextOfThisThread(): CoroutineContext =
            if (isHeldByThisThread) isHeld.asContextElement() else EmptyCoroutineContext
    }
}
