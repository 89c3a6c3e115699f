package dev.ferrobinder.ktx.aidl

import android.os.BadParcelableException
import android.os.Binder
import android.os.IBinder
import android.os.Parcel
import java.nio.ByteBuffer

/** How this Android lays out objects. */
internal object Objects {
    /** With its stability word, if it has one. */
    val nullBinder: ByteArray = Parcel.obtain().use { it.apply { writeStrongBinder(null) }.marshall() }

    /** Of a binder or a descriptor: a whole number of 64-bit words. */
    val size: Int = nullBinder.size / Long.SIZE_BYTES * Long.SIZE_BYTES
}

/** The first byte of every object, and what its second can be. */
private const val TYPE_BYTE = 0x85.toByte()
private val TYPE_MARKS = "*a".toByteArray()

/** The first word of a null binder, and of one in this process. */
private const val LOCAL_BINDER_TYPE = 0x73622a85
private const val HANDLE_OFFSET = 8

internal inline fun <T> Parcel.use(block: (Parcel) -> T): T = try {
    block(this)
} finally {
    recycle()
}

/** Returns null if the parcel holds a binder or a descriptor. No public method says whether it does. */
internal fun Parcel.marshallIfPlain(): ByteArray? = try {
    if (hasFileDescriptors()) null else marshall()
} catch (_: RuntimeException) {
    null
}

internal fun Parcel.intAt(position: Int): Int {
    setDataPosition(position)
    return readInt()
}

/**
 * Reads a binder or null at the current position.
 *
 * The framework lets an object without a pointer or handle pass unlisted, since a null is one. Forged, a handle of
 * zero would so become the service manager. Any other forgery it reads as null.
 */
internal fun Parcel.readListedBinder(): IBinder? {
    val start = dataPosition()
    val binder = readStrongBinder()
    if (binder is Binder) return binder
    val size = dataPosition() - start
    if (size == 0) return null
    val isForged = withHeadOfObject(start) { words, head ->
        val isLocal = words.intAt(head) == LOCAL_BINDER_TYPE
        val isZero = words.intAt(head + HANDLE_OFFSET) == 0
        if (binder == null) !(isLocal && isZero) else !isLocal && isZero && isPlain(start, size)
    }
    if (isForged) throw BadParcelableException("expected a binder at offset $start, but found plain data")
    return binder
}

/** Gives [read] a parcel that shows the first words of the object at [start], and their position in it. */
private inline fun <T> Parcel.withHeadOfObject(start: Int, read: (Parcel, Int) -> T): T {
    if (Android5.mayTakeCutObjects) {
        val position = dataPosition()
        return read(this, start).also { setDataPosition(position) }
    }
    return Parcel.obtain().use { copy ->
        copy.appendFrom(this, start, HANDLE_OFFSET + WORD)
        read(copy, 0)
    }
}

private fun Parcel.isPlain(start: Int, size: Int): Boolean {
    // An object that starts inside the range leaves no room for one at its start.
    if (Android5.mayTakeCutObjects && Android5.cutsObject(this, start, size)) return true
    return Parcel.obtain().use {
        it.appendFrom(this, start, size)
        it.marshallIfPlain() != null
    }
}

internal fun Parcel.overwriteInt(position: Int, value: Int) {
    val end = dataPosition()
    setDataPosition(position)
    writeInt(value)
    setDataPosition(end)
}

/**
 * Copies a range that follows a length, and must hold no object.
 *
 * `appendFrom` copies part of an object as plain bytes, pointers and all. `readInt` hides an object's words, so the
 * parcel then disagrees with how the copy ends.
 */
internal fun Parcel.copyPlainRange(start: Int, size: Int): ByteBuffer {
    val plain = Parcel.obtain().use { append(start, size, it).marshallIfPlain() }?.let(Frame::wrap)
    plain ?: throw BadParcelableException("expected plain data from offset $start, but found an object in it")
    val tail = tailOf(size)
    setDataPosition(start + tail.first)
    for (offset in tail) if (readInt() != plain.getInt(offset)) throw endsInsideObject(start)
    return plain
}

/** The same for a range that may hold whole objects, into the empty [target]. Reading a word of one is logged. */
internal fun Parcel.copyRange(start: Int, size: Int, target: Parcel) {
    val from = start + tailOf(size).first
    val tail = Parcel.obtain().use { append(from, start + size - from, it).marshall() }
    val startsObject = { at: Int -> tail[at] == TYPE_BYTE && tail[at + 1] in TYPE_MARKS && intAt(from + at) == 0 }
    if ((tail.indices step WORD).any(startsObject)) throw endsInsideObject(start)
    append(start, size, target)
}

private fun Parcel.append(start: Int, size: Int, target: Parcel): Parcel {
    if (Android5.mayTakeCutObjects && Android5.cutsObject(this, start, size)) throw endsInsideObject(start)
    return target.also { it.appendFrom(this, start, size) }
}

/** Where in a range an object that does not end in it can start. */
internal fun tailOf(size: Int): IntProgression = maxOf(0, size - Objects.size + WORD) until size step WORD

private fun endsInsideObject(start: Int) =
    BadParcelableException("the data at offset $start ends inside a binder or a descriptor")
