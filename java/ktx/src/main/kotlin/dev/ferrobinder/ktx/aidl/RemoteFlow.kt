@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

import android.os.BadParcelableException
import android.os.Binder
import android.os.IBinder
import android.os.Process
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.FlowCollector
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.withTimeoutOrNull
import kotlinx.coroutines.yield

/** A stream that has arrived. */
internal class RemoteFlow<T>(val source: IBinder, stream: StreamCodec<T>) :
    Flow<T> by flow({ Tap(source, stream).drainTo(this) })

/** One reading of a stream. */
private class Tap<T>(source: IBinder, private val stream: StreamCodec<T>) : AidlProxy(source, Streams.SOURCE) {
    private val bell = Bell()

    /** Its calls never wait for an item. */
    override val canCancel get() = false

    suspend fun drainTo(collector: FlowCollector<T>) {
        // A reader that holds a binder thread may hold the last, and then hears no bell. So it takes again.
        val holdsThread = currentCoroutineContext()[ServedCall] != null || Binder.getCallingPid() != Process.myPid()
        asBinder().linkToDeath(bell, 0)
        try {
            ask("open", Streams.OPEN, { writeBinder(bell) }, {})
            while (true) {
                bell.rings.tryReceive()
                val (next, items) = ask("take", Streams.TAKE, {}, { readBatch() })
                collector.emitEach(items)
                if (next == Streams.END) break
                // Neither an eager take nor a bell that has rung suspends, and a producer may always have more.
                if (stream.isEager) yield()
                when {
                    next != Streams.WAIT -> continue
                    holdsThread -> withTimeoutOrNull(PATIENCE_MILLIS) { bell.rings.receive() }
                    else -> bell.rings.receive()
                }
            }
        } finally {
            close()
        }
    }

    private suspend fun <R> ask(method: String, code: Int, write: ParcelWriter.() -> Unit, read: ParcelReader.() -> R) =
        if (stream.isEager) callEagerly(method, code, write, read) else callSuspending(method, code, write, read)

    private fun ParcelReader.readBatch(): Pair<Int, List<T>> = within({ "a stream's item" }) {
        if (stream.holdsObjects) expectObjects()
        val next = takeInt()
        if (next !in Streams.MORE..Streams.END) throw BadParcelableException("its batch has the unknown state $next")
        next to List(takeCount("its batch").coerceAtLeast(0)) { stream.item.read(this) }
    }

    private suspend fun FlowCollector<T>.emitEach(items: List<T>) {
        var emitted = 0
        try {
            while (emitted < items.size) {
                currentCoroutineContext().ensureActive()
                emit(items[emitted++])
            }
        } finally {
            if (stream.holdsObjects) closeDescriptorsIn(items.subList(emitted, items.size))
        }
    }

    private fun close() {
        asBinder().unlinkToDeath(bell, 0)
        try {
            callOneway(Streams.CLOSE) { writeBinder(bell) }
        } catch (_: Exception) {
            // The source is dead, or its process takes no oneway calls now. It then stops when this one ends.
        }
    }

    private class Bell :
        AidlStub(Streams.SINK),
        IBinder.DeathRecipient {
        val rings = Channel<Unit>(Channel.CONFLATED)

        override fun dispatch(code: Int, data: ParcelReader, reply: ParcelWriter): Boolean =
            (code == Streams.READY).also { if (it) rings.trySend(Unit) }

        override fun binderDied() {
            rings.trySend(Unit)
        }
    }

    private companion object {
        const val PATIENCE_MILLIS = 200L
    }
}
