package dev.ferrobinder.conformance

import dev.ferrobinder.conformance.kt.IHolder
import dev.ferrobinder.conformance.kt.IStreams
import dev.ferrobinder.support.NotOnArt
import dev.ferrobinder.support.Releases
import dev.ferrobinder.testing.AndroidExtension
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.collectIndexed
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.extension.ExtendWith
import java.lang.ref.WeakReference

/** Memory after many cancelled calls, and during many items. */
@ExtendWith(AndroidExtension::class)
@Timeout(300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Releases(from = 36, because = "it is slow, and nothing in it differs by release")
@NotOnArt(because = "its interpreter is too slow for this many calls")
class SuspendingLoadTest {
    private val census = Rust.census()

    @Test
    fun tenThousandCancelledCallsLeaveNothingInRust() = suspendTest {
        val holder = IHolder.Suspending.from(rustSuspenders().holder(blocks = false).asBinder())
        holder.cancelCalls(400)
        val (bytes, references) = census.rustBytes() to census.globalReferences()
        holder.cancelCalls(10_000)
        // Less than a word for each call. A thread of the pool that is new keeps a few buffers.
        val gained = census.rustBytes() - bytes
        assertTrue(gained < 80_000, "$gained bytes")
        assertTrue(census.globalReferences() <= references)
    }

    @Test
    fun tenThousandCancelledCallsLeaveNothingInKotlin() {
        val holder = IHolder.Suspending.from(KotlinSuspenders().holder(blocks = false).asBinder())
        // The check comes after the coroutine, whose stack may still hold the last calls.
        val arguments = runBlocking { holder.cancelCalls(10_000) }
        Gc.until { arguments.all { it.get() == null } }
    }

    @Test
    fun memoryStaysFlatOverAMillionItems() = suspendTest {
        for (blocks in listOf(true, false)) {
            val before = census.rustBytes()
            var (count, most) = 0 to before
            rustSuspenders().streams(blocks).numbers(MILLION, IStreams.COMPLETE).collectIndexed { index, number ->
                if (number == index) count++
                if (index % 1000 == 0) most = maxOf(most, census.rustBytes())
            }
            assertEquals(MILLION, count)
            assertTrue(most - before < 128 shl 10, "${most - before} bytes")
        }
    }

    /** Returns the calls' arguments. */
    private suspend fun IHolder.Suspending.cancelCalls(count: Int) = List(count / AT_ONCE) {
        val entries = Entries()
        coroutineScope {
            val calls = List(AT_ONCE) { launch { hold(entries) } }
            entries.await(AT_ONCE)
            calls.forEach { it.cancelAndJoin() }
        }
        WeakReference(entries)
    }.also { until { holding() == 0 } }

    private companion object {
        const val AT_ONCE = 20
        const val MILLION = 1_000_000
    }
}
