package dev.ferrobinder.conformance

import android.os.Parcel
import android.os.Parcelable
import dev.ferrobinder.support.Bed
import dev.ferrobinder.support.Hex
import org.junit.jupiter.api.Assertions.assertEquals

fun parcelOf(write: Parcel.() -> Unit): Parcel = Parcel.obtain().apply(write).apply { setDataPosition(0) }

fun parcelOf(value: Parcelable): Parcel = parcelOf { value.writeToParcel(this, 0) }

fun Parcel.writeInts(vararg words: Int) = words.forEach(::writeInt)

/** What comes before an untyped parcelable or container of [size] bytes. */
fun Parcel.writeTag(tag: Int, size: Int) = if (Bed.VALUES_HAVE_LENGTH) writeInts(tag, size) else writeInt(tag)

fun Parcel.writeSized(fields: Parcel.() -> Unit) {
    val start = dataPosition()
    writeInt(0)
    fields()
    val end = dataPosition()
    setDataPosition(start)
    writeInt(end - start)
    setDataPosition(end)
}

fun hexOf(value: Parcelable): String = Hex.of(parcelOf(value).marshall())

/** Reads what this writes, to its end. */
fun <T> Parcelable.readAs(creator: Parcelable.Creator<T>): T {
    val parcel = parcelOf(this)
    return creator.createFromParcel(parcel).also { assertEquals(0, parcel.dataAvail()) }
}
