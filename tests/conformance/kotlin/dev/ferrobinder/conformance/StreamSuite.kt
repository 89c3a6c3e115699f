package dev.ferrobinder.conformance

import android.os.Binder
import android.os.ParcelFileDescriptor
import dev.ferrobinder.conformance.kt.Cargo
import dev.ferrobinder.conformance.kt.IStreams
import dev.ferrobinder.testing.AndroidExtension
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.collect
import kotlinx.coroutines.flow.collectIndexed
import kotlinx.coroutines.flow.consumeAsFlow
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.onCompletion
import kotlinx.coroutines.flow.produceIn
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNull
import org.junit.jupiter.api.Assertions.assertSame
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith

/** Streams as results and as arguments, so that each language makes them and reads them. */
@ExtendWith(AndroidExtension::class)
@Timeout(120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class StreamSuite {
    protected abstract fun open(): IStreams

    protected val streams by lazy { IStreams.Suspending.from(open().asBinder()) }

    @Test
    fun itemsArriveInOrderAndTheStreamCompletes() = suspendTest {
        for (count in listOf(0, 1, 1024, 1025, 5000)) {
            assertEquals(List(count) { it }, streams.numbers(count, IStreams.COMPLETE).toList())
        }
    }

    @Test
    fun errorComesAfterTheItemsBeforeIt() = suspendTest {
        val items = mutableListOf<Int>()
        val failure = assertThrows<IllegalArgumentException> { streams.numbers(3, IStreams.FAIL).toList(items) }
        assertEquals("no more" to listOf(0, 1, 2), failure.message to items)
        until { streams.running() == 0 }
    }

    @Test
    fun panicEndsTheStreamWithAnException() = suspendTest {
        val items = mutableListOf<Int>()
        val failure = assertThrows<IllegalStateException> { streams.numbers(2, IStreams.PANIC).toList(items) }
        assertTrue("no more" in failure.message!!, failure.message)
        assertEquals(listOf(0, 1), items)
    }

    @Test
    fun loneItemIsNotHeldBack() = suspendTest { assertEquals(0, streams.numbers(1, IStreams.STALL).first()) }

    @Test
    fun nothingIsProducedBeforeItIsRead() = suspendTest {
        val numbers = streams.numbers(3, IStreams.COMPLETE)
        assertEquals(0, streams.produced())
        assertEquals(listOf(0, 1, 2), numbers.toList())
    }

    @Test
    fun slowCollectorHoldsTheProducerBackAndStopsItByLeaving() = suspendTest {
        streams.numbers(Int.MAX_VALUE, IStreams.COMPLETE).take(6000).collectIndexed { index, _ ->
            if (index % 2000 == 0) {
                delay(20)
                assertTrue(streams.produced() <= index + 2048)
                assertEquals(1, streams.running())
            }
        }
        until { streams.running() == 0 }
    }

    @Test
    fun largeItemsAreHeldBackByTheirSize() = suspendTest {
        streams.chunks(100_000).take(12).collectIndexed { index, chunk ->
            assertEquals(100_000, chunk.count { it == 7.toByte() })
            assertTrue(streams.produced() <= index + 2)
        }
    }

    @Test
    fun secondReaderIsRefusedAndTheFirstGoesOn() = suspendTest {
        val numbers = streams.numbers(3000, IStreams.COMPLETE)
        var count = 0
        numbers.collect {
            if (count++ == 0) {
                val refusal = assertThrows<IllegalStateException> { numbers.collect() }
                assertEquals("a stream can be read only once", refusal.message)
            }
        }
        assertEquals(3000, count)
    }

    @Test
    fun serviceReadsItsCallersFlow() = suspendTest { assertEquals(12_502_500, streams.sum((1..5000).asFlow())) }

    @Test
    fun errorOfTheCallersFlowReachesTheService() = suspendTest {
        val failing = flow<Int> { throw SecurityException("not yours") }
        assertEquals("not yours", assertThrows<SecurityException> { streams.sum(failing) }.message)
    }

    @Test
    fun readersThatHoldEveryThreadStillGetTheirItems() = suspendTest {
        val late = flow {
            delay(100)
            emit(5)
        }
        assertEquals(List(24) { 5L }, List(24) { async { streams.sum(late) } }.awaitAll())
    }

    @Test
    fun cancellingACallStopsTheFlowThatItReads() = suspendTest {
        val (started, stopped) = List(2) { CompletableDeferred<Unit>() }
        val silent = flow<Int> {
            started.complete(Unit)
            awaitCancellation()
        }
        val call = launch { streams.sum(silent.onCompletion { stopped.complete(Unit) }) }
        started.await()
        call.cancelAndJoin()
        stopped.await()
    }

    @Test
    fun cancellingACallStopsAFlowThatNeverWaits() = suspendTest {
        val (started, stopped) = List(2) { CompletableDeferred<Unit>() }
        val endless = flow {
            started.complete(Unit)
            while (true) emit(1)
        }
        val call = launch { streams.sum(endless.onCompletion { stopped.complete(Unit) }) }
        started.await()
        call.cancelAndJoin()
        stopped.await()
    }

    @Test
    fun objectsTravelOneByOneInBothDirections() = suspendTest {
        val sent = Channel<Cargo>()
        val received = streams.echo(sent.consumeAsFlow()).produceIn(this)
        repeat(3) { number ->
            val binder = Binder()
            sent.send(Cargo(first = binder, file = Pipes.of("text $number")))
            val cargo = received.receive()
            assertSame(binder, cargo.first)
            assertEquals("text $number", Pipes.drain(cargo.file))
        }
        sent.close()
        assertTrue(received.receiveCatching().isClosed)
    }

    @Test
    fun descriptorsThatNobodyCollectsAreClosed() = suspendTest {
        val (readEnd, writeEnd) = ParcelFileDescriptor.createPipe()
        val isSent = CompletableDeferred<Unit>()
        val cargo = flowOf(Cargo(), Cargo(file = writeEnd)).onCompletion { isSent.complete(Unit) }
        streams.echo(cargo).take(1).collect { isSent.await() }
        assertEquals("", Pipes.drain(readEnd))
    }

    @Test
    fun streamCanBePassedOnOrNull() = suspendTest {
        assertEquals(listOf("a", "😀"), streams.passOn(flowOf("a", "😀"))!!.toList())
        assertNull(streams.passOn(null))
    }
}
