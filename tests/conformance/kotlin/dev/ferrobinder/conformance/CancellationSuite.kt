package dev.ferrobinder.conformance

import dev.ferrobinder.conformance.kt.IHolder
import dev.ferrobinder.testing.AndroidExtension
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.launch
import kotlinx.coroutines.yield
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.extension.ExtendWith

/** What a suspending caller can count on, whatever serves it. */
@ExtendWith(AndroidExtension::class)
@Timeout(120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class CancellationSuite {
    protected abstract fun open(): IHolder

    protected val holder by lazy { IHolder.Suspending.from(open().asBinder()) }

    /** How many calls the route can serve at once. */
    protected open val threads = MANY

    @Test
    fun cancellingEndsTheWork() = suspendTest {
        val entries = Entries()
        val call = launch { holder.hold(entries) }
        entries.await()
        assertEquals(1, holder.holding())
        call.cancelAndJoin()
        until { holder.holding() == 0 }
    }

    @Test
    fun otherCallsGoOn() = suspendTest {
        val entries = Entries()
        val (first, second) = List(2) { launch { holder.hold(entries) } }
        entries.await(2)
        first.cancelAndJoin()
        until { holder.holding() < 2 }
        assertEquals(1, holder.holding())
        assertTrue(second.isActive)
        second.cancelAndJoin()
        until { holder.holding() == 0 }
    }

    @Test
    fun cancellationMayOvertakeItsCall() = suspendTest {
        repeat(100) { round ->
            val call = launch(start = CoroutineStart.UNDISPATCHED) { holder.hold(null) }
            repeat(round) { yield() }
            call.cancelAndJoin()
        }
        until { holder.holding() == 0 }
    }

    @Test
    fun callsThatHoldEveryThreadAreCancelledToo() = suspendTest {
        val entries = Entries()
        val calls = List(MANY) { launch { holder.hold(entries) } }
        entries.await(threads)
        calls.forEach { it.cancel() }
        until { holder.holding() == 0 }
    }

    @Test
    fun onewayCallsArriveInTheOrderThatTheyBegan() = suspendTest {
        val binder = holder.asBinder()
        coroutineScope { repeat(MOVES) { launch { IHolder.Suspending.from(binder).moveTo(it) } } }
        until { holder.positions().size == MOVES }
        assertEquals(List(MOVES) { it }, holder.positions().toList())
    }

    private companion object {
        const val MANY = 40
        const val MOVES = 500
    }
}
