package dev.ferrobinder.ktx.aidl

import android.os.BadParcelableException
import android.os.Parcel
import java.nio.ByteBuffer

/**
 * Reads a parcel that may come from anyone. A read returns what was sent or fails, and its `place` names it in the
 * error. A failure closes the descriptors that were read before it.
 *
 * @param whole a copy of all the parcel's bytes, or null to fetch each value from [parcel]
 * @param parcel null if the bytes came without one
 * @param limit where the parcel ends, or the block that is being read
 * @param outer the reader that called the framework, if that has come back to a generated `CREATOR`
 */
@InternalAidlApi
public class ParcelReader internal constructor(
    private val frame: Frame,
    private var whole: ByteBuffer?,
    parcel: Parcel?,
    position: Int,
    private var limit: Int,
    private val outer: ParcelReader? = null,
) {
    internal var parcel = parcel
        private set
    internal var position = position
        private set
    private val size = limit
    private var depth: Int = outer?.depth ?: 0
    private var memoryLeft = MEMORY_FLOOR + MEMORY_MULTIPLE.toLong() * size

    /** Whether the first read copies the whole parcel, which throws if it holds an object. */
    private var copiesAhead = false

    /** Where the parcel is, if known: setting it is a call, and slows the search for the next object. */
    private var parcelPosition = -1

    /** The values so far that may hold a descriptor. */
    private var holders: ArrayList<Any?>? = null

    /** False once an older sender's fields have ended. */
    public val hasMore: Boolean get() = position < limit

    /** Comes before the first read, if the values can hold a binder or a descriptor. */
    public fun expectObjects() {
        copiesAhead = false
    }

    public fun readBoolean(place: String): Boolean = readInt(place) != 0

    public fun readByte(place: String): Byte = readInt(place).toByte()

    public fun readChar(place: String): Char = readInt(place).toChar()

    public fun readInt(place: String): Int = within({ place }) { takeInt() }

    public fun readLong(place: String): Long = within({ place }) { takeLong() }

    public fun readFloat(place: String): Float = Float.fromBits(readInt(place))

    public fun readDouble(place: String): Double = Double.fromBits(readLong(place))

    public fun <T> read(place: String, codec: Codec<T>): T = within({ place }) { codec.read(this) }

    /**
     * Reads the fields of a structured parcelable, and skips those that a newer sender has added.
     *
     * @param footprint about how many bytes the parcelable takes with its default values
     */
    public fun <T> readSized(footprint: Int, fields: ParcelReader.() -> T): T {
        val start = position
        val size = takeInt()
        val available = limit - start
        if (size !in WORD..available || size % WORD != 0) {
            throw BadParcelableException(
                "the parcelable at offset $start claims $size bytes; it must be a multiple of 4 from 4 to $available",
            )
        }
        charge(footprint.toLong())
        val outerLimit = limit
        limit = start + size
        val value = fields()
        position = limit
        limit = outerLimit
        return value
    }

    public fun readOutLength(place: String, elementBytes: Int): Int =
        readNullableOutLength(place, elementBytes) ?: within({ place }) { throw unexpectedNull("an array") }

    /** The length costs a caller four bytes, so it must not be able to exhaust the service's memory. */
    public fun readNullableOutLength(place: String, elementBytes: Int): Int? = within({ place }) {
        val length = takeLength("an array")
        val most = MAX_OUT_BYTES / elementBytes
        if (length > most) throw BadParcelableException("asks for $length elements, but the limit is $most")
        length.takeIf { it != NULL_LENGTH }
    }

    /** Java's `enforceNoDataAvail`. */
    public fun expectEnd(method: String) {
        if (!hasMore || Ticket.leftIn(this) != null) return
        closeDescriptorsIn(holders)
        throw BadParcelableException("${limit - position} bytes are left after the arguments of `$method`")
    }

    /** A union has no size, so a field that a newer sender has added cannot be skipped. */
    public fun unknownTag(union: String, tag: Int): Nothing =
        throw UnknownTagException("the union `$union` has no field with the tag $tag")

    /** Null unless exactly [size] bytes are left. They stay unread. */
    internal fun <T> peekRest(size: Int, read: ParcelReader.() -> T): T? =
        if (limit - position == size) read().also { position = limit - size } else null

    internal inline fun <T> within(place: () -> String, read: () -> T): T = try {
        read()
    } catch (failure: RuntimeException) {
        throw failedAt(place(), failure)
    }

    internal fun failedAt(place: String, failure: RuntimeException): RuntimeException {
        closeDescriptorsIn(holders)
        holders = null
        return located(place, failure)
    }

    internal inline fun <T> nested(read: ParcelReader.() -> T): T {
        if (depth == MAX_DEPTH) throw BadParcelableException("parcelables are nested more than $MAX_DEPTH deep")
        depth++
        return read().also { depth-- }
    }

    /** Comes before allocating [bytes] that the parcel's own size does not bound. */
    internal fun charge(bytes: Long) {
        if (outer != null) return outer.charge(bytes)
        if (bytes > memoryLeft) {
            throw BadParcelableException(
                "$bytes bytes more would pass the limit on memory, " +
                    "which is ${MEMORY_FLOOR shr 20} MiB and $MEMORY_MULTIPLE times the parcel's size",
            )
        }
        memoryLeft -= bytes
    }

    /** Small, so that it is inlined. */
    internal fun takeInt(): Int {
        val copy = whole
        if (copy == null || limit - position < Int.SIZE_BYTES) return fetchInt()
        return copy.getInt(position).also { position += Int.SIZE_BYTES }
    }

    private fun fetchInt(): Int {
        val offset = advance(Int.SIZE_BYTES.toLong())
        return copy()?.getInt(offset) ?: parcelFor(offset).readInt()
    }

    internal fun takeLong(): Long {
        val offset = advance(Long.SIZE_BYTES.toLong())
        return copy()?.getLong(offset) ?: parcelFor(offset).readLong()
    }

    /** Returns [NULL_LENGTH] for null. */
    internal fun takeLength(what: String): Int =
        takeInt().also { if (it < NULL_LENGTH) throw BadParcelableException("$what has the length $it") }

    /** As [takeLength], for elements of at least a word each. */
    internal fun takeCount(what: String): Int = takeLength(what).also {
        val left = limit - position
        if (it > left / WORD) throw BadParcelableException("$what claims $it elements, but $left bytes are left")
        if (it > 0) charge(it.toLong() * REFERENCE_BYTES)
    }

    internal fun takeString(): String? {
        val length = takeLength("a string")
        if (length == NULL_LENGTH) return null
        val size = (length + 1L) * Char.SIZE_BYTES
        if (size > BULK_THRESHOLD && copy() == null) stringFromParcel(size)?.let { return it }
        val bytes = take(size)
        val offset = bytes.position()
        val array = bytes.array()
        val chars = frame.chars(length)
        if (size > BULK_THRESHOLD) {
            bytes.asCharBuffer().get(chars, 0, length)
        } else {
            for (index in 0 until length) chars[index] = array.getChar(offset + index * Char.SIZE_BYTES)
        }
        if (array.getChar(offset + length * Char.SIZE_BYTES) != '\u0000') {
            throw BadParcelableException("a string has no terminator")
        }
        return String(chars, 0, length)
    }

    /** Returns a buffer at the next [size] bytes, which is valid until the next read. */
    internal fun take(size: Long): ByteBuffer {
        val offset = advance(padded(size))
        return copy()?.at(offset) ?: fetch(offset, position - offset)
    }

    /** Takes [size] bytes with their binders and descriptors, into a parcel that the caller owns. */
    internal fun takeParcel(size: Int): Parcel {
        val offset = advance(padded(size.toLong()))
        return Parcel.obtain().also {
            closeOnFailure(it)
            parcelAt(offset).copyRange(offset, position - offset, it)
        }
    }

    /** Has the framework, or a class's own `CREATOR`, read the next value. */
    internal fun <T> readFromParcel(what: String, read: (Parcel) -> T): T {
        val parcel = parcelAt(position)
        val before = aroundFramework.get()
        aroundFramework.set(this)
        val value = try {
            read(parcel)
        } catch (failure: RuntimeException) {
            // ART turns a class loader's refusal into a class that is not found.
            val refusal = (failure.cause as? ClassNotFoundException)?.cause as? BadParcelableException
            throw badParcelable("cannot read $what: ${shortened("${refusal ?: failure}")}", failure)
        } catch (failure: VirtualMachineError) {
            // That code trusts a sender's lengths and nesting.
            throw badParcelable("cannot read $what: $failure", failure)
        } catch (failure: LinkageError) {
            // The sender may name a class that cannot be initialized.
            throw badParcelable("cannot read $what: $failure", failure)
        } finally {
            aroundFramework.set(before)
        }
        if (parcel.hasFileDescriptors()) closeOnFailure(value)
        val end = parcel.dataPosition()
        if (end !in position..limit) {
            throw BadParcelableException("$what at offset $position does not fit the ${limit - position} bytes left")
        }
        position = end
        parcelPosition = end
        return value
    }

    /** As [readFromParcel], for a value that is never empty. `Parcel` yields null for one that is missing. */
    internal fun <T> takeFromParcel(what: String, read: (Parcel) -> T): T {
        val start = position
        val value = readFromParcel(what, read)
        if (position == start) throw BadParcelableException("expected $what at offset $start, but found none")
        return value
    }

    /** Reads a reply's header, and throws the service's exception if it has one. */
    internal fun readException() {
        val start = position
        val wouldCopy = copiesAhead
        // Nobody has said yet what the result can hold.
        copiesAhead = false
        val code = readInt("the reply's exception header")
        copiesAhead = wouldCopy
        if (code == 0) return
        position = parcelAt(start).apply { readException() }.dataPosition()
    }

    private fun advance(size: Long): Int {
        val offset = position
        val left = limit - offset
        if (size > left) throw BadParcelableException("needs $size bytes at offset $offset, but $left are left")
        position += size.toInt()
        return offset
    }

    private fun fetch(offset: Int, size: Int): ByteBuffer {
        if (size > BULK_THRESHOLD) return frame.own(parcelAt(offset).copyPlainRange(offset, size))
        val source = parcelFor(offset)
        for (index in 0 until size step WORD) frame.bytes.putInt(index, source.readInt())
        return frame.bytes.at(0)
    }

    /** After its length. Null if the framework refuses it, or might not refuse one that covers an object. */
    private fun stringFromParcel(size: Long): String? {
        if (Android5.mayTakeCutObjects || padded(size) > limit - position) return null
        return parcelAt(position - WORD).readString()?.also {
            position += padded(size).toInt()
            parcelPosition = position
        }
    }

    private fun copy(): ByteBuffer? {
        if (copiesAhead) {
            copiesAhead = false
            whole = parcel?.marshallIfPlain()?.let(Frame::wrap)?.let(frame::own)
        }
        return whole
    }

    /** As [parcelAt], for a caller that reads on to [position]. */
    private fun parcelFor(offset: Int): Parcel = parcelAt(offset).also { parcelPosition = position }

    private fun parcelAt(offset: Int): Parcel {
        val source = parcel ?: Parcel.obtain().also {
            parcel = it
            it.unmarshall(checkNotNull(whole).array(), 0, size)
        }
        if (offset != parcelPosition) source.setDataPosition(offset)
        parcelPosition = -1
        return source
    }

    private fun closeOnFailure(value: Any?) {
        holders = (holders ?: ArrayList()).apply { add(value) }
    }

    internal companion object {
        private const val MAX_DEPTH = 50
        private const val MAX_OUT_BYTES = 4 shl 20
        private const val MEMORY_FLOOR = 1 shl 20
        private const val MEMORY_MULTIPLE = 32
        private const val REFERENCE_BYTES = 4

        /** The framework may come back to a generated `CREATOR`, whose reader then goes on counting. */
        private val aroundFramework = ThreadLocal<ParcelReader?>()

        /** Reads one value of a parcel that may hold much else, so it copies nothing ahead. */
        fun ofOneValue(parcel: Parcel, frame: Frame): ParcelReader =
            ParcelReader(frame, null, parcel, parcel.dataPosition(), parcel.dataSize(), aroundFramework.get())

        /** Reads the rest of a call or a reply: from one copy of it, unless it is short or can hold objects. */
        fun of(parcel: Parcel, frame: Frame): ParcelReader {
            val position = parcel.dataPosition()
            val size = parcel.dataSize()
            val reader = ParcelReader(frame, null, parcel, position, size)
            reader.copiesAhead = size - position > BULK_THRESHOLD
            reader.parcelPosition = position
            return reader
        }
    }
}
