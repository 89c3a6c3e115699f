package dev.ferrobinder.ktx.aidl

import android.os.Binder
import android.os.IBinder
import android.os.StrictMode
import dev.ferrobinder.DirectCall
import kotlinx.coroutines.ThreadContextElement
import kotlin.coroutines.CoroutineContext

/** What `Binder.getCallingUid` answers on one thread, for another thread or a coroutine to take on. */
internal class CallingIdentity private constructor(private val token: Long) : ThreadContextElement<Long> {
    override val key: CoroutineContext.Key<*> get() = Companion

    fun assume(work: () -> Unit) {
        val own = updateThreadContext(this)
        try {
            work()
        } finally {
            restoreThreadContext(this, own)
        }
    }

    override fun updateThreadContext(context: CoroutineContext): Long =
        Binder.clearCallingIdentity().also { Binder.restoreCallingIdentity(token) }

    override fun restoreThreadContext(context: CoroutineContext, oldState: Long) =
        Binder.restoreCallingIdentity(oldState)

    companion object : CoroutineContext.Key<CallingIdentity> {
        fun ofThisThread() = CallingIdentity(Binder.clearCallingIdentity().also(Binder::restoreCallingIdentity))
    }
}

/** A Java stub in this process gives its thread the StrictMode policy in the interface token, and leaves it there. */
internal inline fun <T> keepingPolicyAround(callee: IBinder, transact: () -> T): T {
    val policy = if (callee is Binder && !DirectCall.reaches(callee)) StrictMode.getThreadPolicy() else null
    try {
        return transact()
    } finally {
        policy?.let(StrictMode::setThreadPolicy)
    }
}
