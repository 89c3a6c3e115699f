package dev.ferrobinder.traits

import dev.ferrobinder.testing.AndroidExtension
import dev.ferrobinder.waiting.Gate
import dev.ferrobinder.waiting.Waiter
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertArrayEquals
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNotEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import java.util.concurrent.CountDownLatch
import java.util.concurrent.atomic.AtomicInteger

/** Each test's coroutines share one thread, so a call that blocked it would never end. */
@ExtendWith(AndroidExtension::class)
@Timeout(120)
class WaiterTest {
    private val waiter by lazy { Waiter.from(rust("waiter")) }

    private fun gate(action: () -> Unit) = object : Gate.Stub() {
        override fun pass() = action()
    }

    @Test
    fun callChangesThreadOnlyOnceItWaits() = runBlocking {
        assertEquals(waiter.thisThread(), waiter.threadAfter(0u))
        assertNotEquals(waiter.thisThread(), waiter.threadAfter(1u))
    }

    @Test
    fun restrictedServiceIsNeverAskedOnTheCallersThread() = runBlocking {
        val restricted = Waiter.from(rust("restricted-waiter"))
        repeat(2) { assertNotEquals(restricted.thisThread(), restricted.threadAfter(0u)) }
        assertNotEquals(waiter.thisThread(), Waiter.Suspending.from(waiter.asBinder()).thisThread())
    }

    @Test
    fun argumentsOfEverySizeOutliveTheFirstPoll() = runBlocking {
        val passes = AtomicInteger()
        for (service in listOf(waiter, Waiter.from(rust("restricted-waiter")))) {
            for (size in listOf(0, 5, 700, 5_000, 100_000)) {
                val bytes = ByteArray(size) { it.toByte() }
                for (waits in 0u..2u) {
                    assertArrayEquals(bytes, service.echo(waits, bytes, null))
                    assertArrayEquals(bytes, service.echo(waits, bytes, gate { passes.incrementAndGet() }))
                }
            }
        }
        assertEquals(30, passes.get())
    }

    @Test
    fun methodThatFailsHasRunOnce() = runBlocking {
        for (waits in 0u..1u) {
            assertThrows<UnsupportedOperationException> { waiter.fail(waits, panics = false) }
            val panic = assertThrows<IllegalStateException> { waiter.fail(waits, panics = true) }
            assertTrue("out of patience" in panic.message!!)
        }
        assertEquals(4u, waiter.failures())
    }

    @Test
    fun awaitedCallbackDoesNotHoldTheCallersThread() = runBlocking {
        val open = CountDownLatch(1)
        launch { open.countDown() }
        waiter.pass(gate(open::await))
        assertEquals(0, open.count)
    }

    @Test
    fun callsThatAreCancelledAtAnyStepLeaveNoFuture() = runBlocking {
        val worker = Worker.from(rust("worker"))
        repeat(300) { launch(start = CoroutineStart.UNDISPATCHED) { worker.hang() }.cancelAndJoin() }
        while (worker.hanging() != 0uL) delay(1)

        val calls = List(300) { launch { worker.hang() } }
        while (worker.hanging() < 128uL) delay(1)
        assertEquals(128uL, worker.hanging())
        calls.forEach { it.cancel() }
        while (worker.hanging() != 0uL) delay(1)
    }

    @Test
    fun endlessStreamRunsOnItsCollectorsThreadAndSharesIt() = runBlocking {
        assertEquals(waiter.thisThread(), waiter.threads().first())
        var count = 0
        val collecting = launch { waiter.threads().collect { count++ } }
        while (count < 5_000) delay(1)
        collecting.cancelAndJoin()
    }
}
