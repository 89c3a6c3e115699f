@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

import android.os.IBinder
import android.os.Parcel
import android.os.Parcelable
import android.os.RemoteException
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.cancel
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.launch

/** The binder that a flow's reader calls. It collects the flow on behalf of the caller that it was made for. */
internal class StreamSource<T>(private var unread: Flow<T>?, private val codec: Codec<T>) :
    AidlStub(Streams.SOURCE),
    IBinder.DeathRecipient {
    private val scope = CoroutineScope(blockingThreads + CallingIdentity.ofThisThread())
    private val room = Channel<Unit>(Channel.CONFLATED)
    private var sink: Sink? = null
    private var batch: Batch? = null
    private var end: Result<Unit>? = null
    private var isReaderWaiting = false

    override fun dispatch(code: Int, data: ParcelReader, reply: ParcelWriter): Boolean {
        data.expectObjects()
        when (code) {
            Streams.OPEN -> open(data.read("a stream's reader", References.binder))
            Streams.TAKE -> take(reply)
            Streams.CLOSE -> close(data.read("a stream's reader", References.binder))
            else -> return false
        }
        return true
    }

    override fun binderDied() = close(null)

    @Synchronized
    private fun open(reader: IBinder) {
        val flow = checkNotNull(unread) { "a stream can be read only once" }
        reader.linkToDeath(this, 0)
        unread = null
        sink = Sink(reader)
        scope.launch {
            val outcome = runCatching { flow.collect { add(it) } }
            tellReader { end = outcome }
        }
    }

    /** Returns once there is room for another item. */
    private suspend fun add(item: T) {
        var isFull = false
        tellReader {
            if (sink == null) {
                closeDescriptorsIn(item)
                throw CancellationException("the stream is closed")
            }
            isFull = (batch ?: Batch().also { batch = it }).add(item, codec)
        }
        if (isFull) room.receive()
    }

    private suspend inline fun tellReader(change: () -> Unit) {
        val waiting = synchronized(this) {
            change()
            sink.takeIf { isReaderWaiting }.also { isReaderWaiting = false }
        }
        waiting?.ring()
    }

    @Synchronized
    private fun take(reply: ParcelWriter) {
        check(sink != null) { "the stream is not open" }
        val taken = batch
        val failure = end?.exceptionOrNull()
        if (taken == null && failure != null) throw failure as? Exception ?: IllegalStateException("$failure", failure)
        val isFull = taken?.isFull == true
        batch = null
        isReaderWaiting = end == null && !isFull
        if (isFull) room.trySend(Unit)
        reply.writeInt(
            when {
                isReaderWaiting -> Streams.WAIT
                end?.isSuccess == true -> Streams.END
                else -> Streams.MORE
            },
        )
        taken?.moveTo(reply) ?: reply.writeInt(0)
    }

    /** A [reader] that was refused must not stop the one that was not. */
    private fun close(reader: IBinder?) {
        synchronized(this) {
            val own = sink?.asBinder()
            if (own != null && reader != null && own !== reader) return
            own?.unlinkToDeath(this, 0)
            batch?.recycle()
            unread = null
            sink = null
            batch = null
        }
        scope.cancel()
    }

    private class Sink(binder: IBinder) : AidlProxy(binder, Streams.SINK) {
        /** Others may have filled the reader's buffer for oneway calls. Its death cancels this. */
        suspend fun ring() {
            while (true) {
                try {
                    return callOneway(Streams.READY) {}
                } catch (_: RemoteException) {
                    delay(RETRY_MILLIS)
                } catch (_: Throwable) {
                    // The reader has named a binder of this process, which is no sink.
                    return
                }
            }
        }
    }

    private companion object {
        const val RETRY_MILLIS = 100L
    }
}

/** The items that one reply carries. As a stub does with a result, it closes their descriptors. */
private class Batch : ParcelWriter(Frame.obtain(), Parcelable.PARCELABLE_WRITE_RETURN_VALUE) {
    private var count = 0

    var isFull = false
        private set

    override fun openParcel(): Parcel = Parcel.obtain()

    /** Returns [isFull]. What a failed write leaves is past the count, and so is never read. */
    fun <T> add(item: T, codec: Codec<T>): Boolean {
        write(item, codec)
        count++
        isFull = count == MAX_ITEMS || position >= MAX_BYTES ||
            (count >= MAX_ITEMS_WITH_DESCRIPTORS && parcel?.hasFileDescriptors() == true)
        return isFull
    }

    fun moveTo(reply: ParcelWriter) = try {
        val items = flush()
        reply.writeInt(count)
        reply.writeToParcel { it.appendFrom(items, 0, items.dataSize()) }
    } finally {
        recycle()
    }

    fun recycle() {
        parcel?.recycle()
        frame.recycle()
    }

    private companion object {
        const val MAX_ITEMS = 1024
        const val MAX_BYTES = 16 shl 10
        const val MAX_ITEMS_WITH_DESCRIPTORS = 16
    }
}
