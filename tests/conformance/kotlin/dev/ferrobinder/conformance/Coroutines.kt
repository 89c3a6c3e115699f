package dev.ferrobinder.conformance

import dev.ferrobinder.conformance.kt.ICallback
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.delay
import kotlinx.coroutines.runBlocking

/** JUnit ignores a test that returns a value. */
fun suspendTest(body: suspend CoroutineScope.() -> Unit): Unit = runBlocking(block = body)

/** The test's timeout ends a wait that is in vain. */
suspend fun until(isDone: suspend () -> Boolean) {
    while (!isDone()) delay(5)
}

/** Counts the calls that have reached `hold`. */
class Entries : ICallback.Stub() {
    private val entries = Channel<Unit>(Channel.UNLIMITED)

    override fun apply(value: Int) = value.also { entries.trySend(Unit) }

    suspend fun await(count: Int = 1) = repeat(count) { entries.receive() }
}
