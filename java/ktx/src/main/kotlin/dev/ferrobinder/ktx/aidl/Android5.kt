package dev.ferrobinder.ktx.aidl

import android.os.Build
import android.os.Parcel

/**
 * Until a late update of Android 5.1, `appendFrom` takes each object that starts in its range, and follows the pointers
 * of one that it has only half copied. In return, `readInt` does not hide an object's words there.
 */
internal object Android5 {
    val mayTakeCutObjects: Boolean = Build.VERSION.SDK_INT <= 22

    /** Whether `appendFrom` would take an object that ends outside the range. */
    fun cutsObject(parcel: Parcel, start: Int, size: Int): Boolean =
        tailOf(size).any { takesObjectAt(parcel, start + it) }

    /** Copies one word over zeros, so an object that comes along has no pointer to follow. */
    private fun takesObjectAt(parcel: Parcel, offset: Int): Boolean = Parcel.obtain().use { piece ->
        repeat(Objects.size / WORD) { piece.writeInt(0) }
        piece.setDataPosition(0)
        piece.appendFrom(parcel, offset, WORD)
        piece.marshallIfPlain() == null
    }
}
