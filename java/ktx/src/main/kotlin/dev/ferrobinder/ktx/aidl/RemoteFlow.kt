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

/** A stream that has arrived. */
internal class RemoteFlow<T>(val source: IBinder, codec: Codec<T>, holdsObjects: Boolean) :
    Flow<T> by flow({ Tap(source, codec, holdsObjects).drainTo(this) })

/** One reading of a stream. */
private class Tap<T>(source: IBinder, private val codec: Codec<T>, private val holdsObjects: Boolean) :
    AidlProxy(source, Streams.SOURCE) {
    private val bell = Bell()

    /** Its calls never wait for an item. */
    override val canCancel get() = false

    suspend fun drainTo(collector: FlowCollector<T>) {
        // A reader that holds a binder thread may hold the last, and then hears no bell. So it takes again.
        val holdsThread = currentCoroutineContext()[ServedCall] != null || Binder.getCallingPid() != Process.myPid()
        asBinder().linkToDeath(bell, 0)
        try {
            callSuspending("open", Streams.OPEN, { writeBinder(bell) }, {})
            do {
                bell.rings.tryReceive()
                val (next, items) = callSuspending("take", Streams.TAKE, {}, { readBatch() })
                collector.emitEach(items)
                when {
                    next != Streams.WAIT -> continue
                    holdsThread -> withTimeoutOrNull(PATIENCE_MILLIS) { bell.rings.receive() }
                    else -> bell.rings.receive()
                }
            } while (next != Streams.END)
        } finally {
            close()
        }
    }

    private fun ParcelReader.readBatch(): Pair<Int, List<T>> = within({ "a stream's item" }) {
        if (holdsObjects) expectObjects()
        val next = takeInt()
        if (next !in Streams.MORE..Streams.END) throw BadParcelableException("its batch has the unknown state $next")
        next to List(takeCount("its batch").coerceAtLeast(0)) { codec.read(this) }
    }

    private suspend fun FlowCollector<T>.emitEach(items: List<T>) {
        var emitted = 0
        try {
            while (emitted < items.size) {
                currentCoroutineContext().ensureActive()
                emit(items[emitted++])
            }
        } finally {
            if (holdsObjects) closeDescriptorsIn(items.subList(emitted, items.size))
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
