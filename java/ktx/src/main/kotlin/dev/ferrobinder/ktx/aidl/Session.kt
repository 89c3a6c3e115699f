package dev.ferrobinder.ktx.aidl

import android.os.IBinder
import android.os.Parcel
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Job
import kotlinx.coroutines.delay
import kotlinx.coroutines.launch

/** What a service's process knows of one process that can cancel. */
internal class Session(val key: Long, val uid: Int, desk: IBinder) : IBinder.DeathRecipient {
    /** Null once its process has died. */
    @Volatile
    var desk: IBinder? = desk
        private set

    private val cancelled = LinkedHashSet<Long>()
    private val callsOfJobs = HashMap<Job, Long>()
    private var hasInquirer = false

    /** Whether a call has wanted to know since the last inquiry. */
    private var wasAsked = false

    @Synchronized
    fun isCancelled(call: Long): Boolean {
        if (desk == null || call in cancelled) return true
        wasAsked = true
        if (!hasInquirer) CoroutineScope(blockingThreads).launch { inquire() }
        hasInquirer = true
        return false
    }

    /** Cancels [job] with the call, until it is forgotten. */
    fun watch(call: Long, job: Job) {
        val isCancelled = synchronized(this) {
            callsOfJobs[job] = call
            isCancelled(call)
        }
        if (isCancelled) stop(job)
    }

    @Synchronized
    fun forget(job: Job) {
        callsOfJobs -= job
    }

    fun cancel(call: Long) = synchronized(this) {
        cancelled += call
        if (cancelled.size > MAX_CANCELLED) cancelled -= cancelled.first()
        callsOfJobs.filterValues { it == call }.keys
    }.forEach(::stop)

    override fun binderDied() {
        val jobs = synchronized(this) {
            desk ?: return
            desk = null
            cancelled.clear()
            callsOfJobs.keys.toList()
        }
        jobs.forEach(::stop)
        Sessions.keepDead(this)
    }

    private fun stop(job: Job) = job.cancel(CancellationException("the call was cancelled"))

    /**
     * When waiting calls hold every binder thread, neither a cancellation nor a death can arrive. A reply needs no such
     * thread, so this one asks. A caller that does not answer stalls only it.
     */
    private suspend fun inquire() {
        while (true) {
            delay(INQUIRY_MILLIS)
            val desk = deskIfWanted() ?: return
            try {
                listCancelled(desk).forEach(::cancel)
            } catch (_: Throwable) {
                // The desk chooses its status, and the framework makes even an `Error` of one.
                if (!desk.isBinderAlive) binderDied()
            }
        }
    }

    @Synchronized
    private fun deskIfWanted(): IBinder? {
        hasInquirer = desk != null && (wasAsked || callsOfJobs.isNotEmpty())
        wasAsked = false
        return desk.takeIf { hasInquirer }
    }

    private fun listCancelled(desk: IBinder): List<Long> = Parcel.obtain().use { data ->
        Parcel.obtain().use { reply ->
            data.writeLong(key)
            val isAnswer = desk.transact(Cancellation.LIST, data, reply, 0) && reply.readInt() == 0
            List(if (isAnswer) reply.readInt().coerceIn(0, MAX_CANCELLED) else 0) { reply.readLong() }
        }
    }

    private companion object {
        /** A cancellation may overtake its call, so the latest are kept. */
        const val MAX_CANCELLED = 256
        const val INQUIRY_MILLIS = 1000L
    }
}
