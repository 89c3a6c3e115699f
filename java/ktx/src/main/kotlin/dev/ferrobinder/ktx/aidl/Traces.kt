package dev.ferrobinder.ktx.aidl

import kotlin.coroutines.intrinsics.suspendCoroutineUninterceptedOrReturn
import kotlin.coroutines.jvm.internal.CoroutineStackFrame

private const val MAX_CALLERS = 64

/** Adds the method and the suspended functions that wait for it, which are on no thread's stack. */
internal suspend fun Throwable.addCallers(descriptor: String, method: String): Unit =
    suspendCoroutineUninterceptedOrReturn { continuation ->
        val callers = generateSequence(continuation as? CoroutineStackFrame) { it.callerFrame }
        stackTrace += listOf(frameOf(descriptor, method)) + callers.take(MAX_CALLERS).mapNotNull(::elementOf)
    }

/** A shrinker may have removed the lines, and left only the class. */
private fun elementOf(frame: CoroutineStackFrame): StackTraceElement? = frame.getStackTraceElement()
    ?: frame.javaClass.name.takeUnless { it.startsWith("kotlinx.") }?.let { frameOf(it, "invokeSuspend") }

private fun frameOf(className: String, method: String) = StackTraceElement(className, method, null, -1)
