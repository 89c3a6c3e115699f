@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

import kotlinx.coroutines.flow.Flow

/** The protocol that docs/architecture.md describes, and that Rust's module `stream` speaks too. */
internal object Streams {
    const val SOURCE = "dev.ferrobinder.IStreamSource"
    const val OPEN = 1
    const val TAKE = 2
    const val CLOSE = 3

    const val SINK = "dev.ferrobinder.IStreamSink"
    const val READY = 1

    /** What follows a batch: take again at once, take when the sink is told to, or nothing. */
    const val MORE = 0
    const val WAIT = 1
    const val END = 2
}

internal class StreamCodec<T>(val item: Codec<T>, val holdsObjects: Boolean, val isEager: Boolean) :
    FlaggedCodec<Flow<T>>("a stream") {
    override fun writePresent(writer: ParcelWriter, value: Flow<T>) =
        writer.writeBinder(if (value is RemoteFlow) value.source else StreamSource(value, item))

    override fun readPresent(reader: ParcelReader): Flow<T>? =
        References.binder.readOrNull(reader)?.let { RemoteFlow(it, this) }
}
