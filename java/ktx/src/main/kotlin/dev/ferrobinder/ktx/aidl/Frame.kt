package dev.ferrobinder.ktx.aidl

import android.os.Parcel
import dev.ferrobinder.DirectCall
import dev.ferrobinder.Sensitive
import java.nio.Buffer
import java.nio.ByteBuffer
import java.nio.ByteOrder

internal const val WORD = 4
internal const val NULL_LENGTH = -1

/** Up to this many bytes, moving them one by one beats setting up a bulk copy. */
internal const val BULK_THRESHOLD = 64

internal fun padded(bytes: Long): Long = (bytes + WORD - 1) and -WORD.toLong()

/** Generic, so that it links to `Buffer.position`: Android lacks the overrides of Java 9. */
internal fun <B : Buffer> B.at(index: Int): B = apply { position(index) }

/** For loops, where `ByteBuffer`'s checks cost more than the access. Every Android ABI is little-endian. */
internal fun ByteArray.getChar(index: Int): Char {
    val low = this[index].toInt() and 0xff
    return (this[index + 1].toInt() shl 8 or low).toChar()
}

internal fun ByteArray.putChar(index: Int, char: Char) {
    this[index] = char.code.toByte()
    this[index + 1] = (char.code shr 8).toByte()
}

/** The reusable memory of one call. It has one owner at a time, so a nested call gets another. */
internal class Frame private constructor(private var home: ArrayList<Frame>) {
    /** The thread whose spares [home] holds. Most frames stay on it, and then need no second look-up. */
    private var homeThread = Thread.currentThread()

    /** Whether memory is zeroed when it is outgrown, and when the call is over. */
    var isSensitive = false
    private var copies: MutableList<ByteArray>? = null

    var array = ByteArray(INITIAL_BYTES)
        set(value) {
            if (isSensitive) field.fill(0)
            field = value
            bytes = wrap(value)
        }

    /** A view of [array]. */
    var bytes = wrap(array)
        private set

    val directCall = DirectCall()
    private var chars = CharArray(0)

    /** Room for the text of a string, on its way into or out of [bytes]. */
    fun chars(count: Int): CharArray {
        if (count > chars.size) {
            if (isSensitive) chars.fill('\u0000')
            chars = CharArray(maxOf(count, chars.size * 2))
        }
        return chars
    }

    fun grow(size: Long) {
        require(size <= MAX_BYTES) { "$size bytes are too many for a parcel" }
        array = array.copyOf(maxOf(size, minOf(array.size * 2L, MAX_BYTES)).toInt())
    }

    /** Returns [copy], which lasts no longer than the call. */
    fun own(copy: ByteBuffer): ByteBuffer = copy.also {
        if (isSensitive) (copies ?: ArrayList<ByteArray>().also { copies = it }).add(copy.array())
    }

    /** Recycles a parcel of this call. */
    fun release(parcel: Parcel?) {
        if (isSensitive && parcel != null) Sensitive.wipe(parcel)
        parcel?.recycle()
    }

    fun recycle() {
        if (isSensitive) wipe()
        if (array.size > MAX_KEPT_BYTES || chars.size > MAX_KEPT_BYTES / Char.SIZE_BYTES) return
        if (homeThread !== Thread.currentThread()) {
            homeThread = Thread.currentThread()
            home = spares.get()
        }
        if (home.size < MAX_SPARES) home.add(this)
    }

    private fun wipe() {
        array.fill(0)
        chars.fill('\u0000')
        copies?.forEach { it.fill(0) }
        copies = null
        isSensitive = false
    }

    companion object {
        private const val INITIAL_BYTES = 512
        private const val MAX_BYTES = 1L shl 30
        private const val MAX_KEPT_BYTES = 64 shl 10
        private const val MAX_SPARES = 4

        private val spares = object : ThreadLocal<ArrayList<Frame>>() {
            override fun initialValue() = ArrayList<Frame>(MAX_SPARES)
        }

        fun obtain(): Frame = spares.get().run { if (isEmpty()) Frame(this) else removeAt(size - 1) }

        fun wrap(array: ByteArray): ByteBuffer = ByteBuffer.wrap(array).order(ByteOrder.nativeOrder())

        inline fun <T> borrow(block: (Frame) -> T): T {
            val frame = obtain()
            try {
                return block(frame)
            } finally {
                frame.recycle()
            }
        }
    }
}
