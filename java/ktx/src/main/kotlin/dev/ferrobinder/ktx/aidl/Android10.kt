package dev.ferrobinder.ktx.aidl

import android.os.Build
import android.os.Parcel

/**
 * Up to Android 10 without a security patch, `setDataSize(0)` frees the list of a parcel's objects and goes on using
 * it. So a reply that an exception may yet replace is written elsewhere.
 */
internal object Android10 {
    val cannotDropObjects: Boolean = Build.VERSION.SDK_INT <= 29

    /** Leaves [reply] as it is if [write] throws. */
    inline fun <T> withDraft(reply: Parcel, write: (Parcel) -> T): T = Parcel.obtain().use { draft ->
        write(draft).also { reply.appendFrom(draft, 0, draft.dataSize()) }
    }
}
