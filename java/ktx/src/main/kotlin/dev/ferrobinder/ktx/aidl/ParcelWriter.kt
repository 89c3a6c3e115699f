package dev.ferrobinder.ktx.aidl

import android.os.IBinder
import android.os.Parcel
import android.os.Parcelable
import java.nio.ByteBuffer

/**
 * Gathers plain data in a buffer, and moves it to a [Parcel] in bulk: at the end, and before each value that only the
 * framework can write.
 */
@InternalAidlApi
public abstract class ParcelWriter internal constructor(internal val frame: Frame, internal val flags: Int) {
    /** The part of the buffer that is not yet in the parcel. */
    private var start = 0
    internal var end = 0
        private set

    /** How many bytes have gone to the parcel, and where in it they began. */
    private var flushed = 0
    private var origin = 0

    /** Null while everything is still in the buffer. */
    internal var parcel: Parcel? = null
        private set

    /** Returns the parcel, after its header. */
    internal abstract fun openParcel(): Parcel

    public fun writeBoolean(value: Boolean): Unit = writeInt(if (value) 1 else 0)

    public fun writeByte(value: Byte): Unit = writeInt(value.toInt())

    public fun writeChar(value: Char): Unit = writeInt(value.code)

    public fun writeInt(value: Int) {
        val offset = reserve(Int.SIZE_BYTES.toLong())
        frame.bytes.putInt(offset, value)
    }

    public fun writeLong(value: Long) {
        val offset = reserve(Long.SIZE_BYTES.toLong())
        frame.bytes.putLong(offset, value)
    }

    public fun writeFloat(value: Float): Unit = writeInt(value.toRawBits())

    public fun writeDouble(value: Double): Unit = writeLong(value.toRawBits())

    public fun <T> write(value: T, codec: Codec<T>): Unit = codec.write(this, value)

    /** Writes a structured parcelable's fields after their size. */
    public fun writeSized(fields: ParcelWriter.() -> Unit) {
        val sizeAt = position
        writeInt(0)
        fields()
        val size = position - sizeAt
        if (sizeAt >= flushed) {
            frame.bytes.putInt(start + sizeAt - flushed, size)
        } else {
            checkNotNull(parcel).overwriteInt(origin + sizeAt, size)
        }
    }

    internal val position get() = flushed + end - start

    /** Starts the buffer with bytes that a parcel would not get, since [openParcel] has its own. */
    internal fun writeHeader(header: ByteArray) {
        end = 0
        reserve(header.size.toLong())
        header.copyInto(frame.array)
        start = end
    }

    internal fun writeString(text: String) {
        val length = text.length
        writeInt(length)
        val size = (length + 1L) * Char.SIZE_BYTES
        if (size > BULK_THRESHOLD) {
            val chars = text.toCharArray(frame.chars(length))
            append(size).asCharBuffer().put(chars, 0, length)
        } else {
            val offset = reservePadded(size)
            val array = frame.array
            for (index in 0 until length) array.putChar(offset + index * Char.SIZE_BYTES, text[index])
        }
    }

    /** Returns the buffer at [size] new bytes, which the caller fills at once. */
    internal fun append(size: Long): ByteBuffer {
        val offset = reservePadded(size)
        return frame.bytes.at(offset)
    }

    internal open fun writeBinder(binder: IBinder?) = writeToParcel { it.writeStrongBinder(binder) }

    internal open fun writeParcelable(value: Parcelable) = writeToParcel { value.writeToParcel(it, flags) }

    /** Has the framework write the next value. */
    internal fun writeToParcel(write: (Parcel) -> Unit) {
        val parcel = flush()
        write(parcel)
        flushed = parcel.dataPosition() - origin
    }

    /** Returns the parcel, with all that has been written. */
    internal open fun flush(): Parcel {
        val target = parcel ?: openParcel().also {
            parcel = it
            origin = it.dataPosition()
        }
        if (end - start > BULK_THRESHOLD) {
            // Parcel cannot append raw bytes, so the first word takes the place of an array's length.
            target.writeByteArray(frame.array, start + WORD, end - start - WORD)
            target.overwriteInt(origin + flushed, frame.bytes.getInt(start))
        } else {
            for (offset in start until end step WORD) target.writeInt(frame.bytes.getInt(offset))
        }
        flushed = position
        start = 0
        end = 0
        return target
    }

    /** Zeroes the last word, so that no earlier call shows in the padding or in a string's terminator. */
    private fun reservePadded(size: Long): Int {
        val offset = reserve(padded(size))
        if (size > 0) frame.bytes.putInt(end - WORD, 0)
        return offset
    }

    private fun reserve(size: Long): Int {
        val offset = end
        if (offset + size > frame.array.size) frame.grow(offset + size)
        end += size.toInt()
        return offset
    }
}
