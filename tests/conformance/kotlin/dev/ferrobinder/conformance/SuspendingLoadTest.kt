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
        // Less than one waker for each call. Each thread of the pool keeps a few buffers once it has called Rust.
        val gained = census.rustBytes() - bytes
        assertTrue(gained < 200_000, "$gained bytes")
        // The last calls may still be returning.
        assertTrue(census.globalReferences() < references + 100)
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
            // Half of what the items take. The rest is what the threads of the pool keep.
            assertTrue(most - before < MILLION * Int.SIZE_BYTES / 2, "${most - before} bytes")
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
