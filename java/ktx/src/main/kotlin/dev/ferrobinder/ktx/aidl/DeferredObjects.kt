package dev.ferrobinder.ktx.aidl

import android.os.IBinder
import android.os.Parcel
import android.os.ParcelFileDescriptor
import dev.ferrobinder.DirectCall

/** The binders and descriptors of a call that has no parcel so far. It owns the descriptors. */
internal class DeferredObjects {
    private class Placed(val offset: Int, val value: Any)

    private val all = ArrayList<Placed>(1)

    fun add(offset: Int, value: Any) {
        all.add(Placed(offset, value))
    }

    fun moveTo(call: DirectCall) {
        for (index in all.indices) call.attach(all[index].offset, all[index].value)
        all.clear()
    }

    /** [parcel] has the call's bytes, with room for each object. */
    fun moveTo(parcel: Parcel) {
        val end = parcel.dataPosition()
        for (placed in all) {
            parcel.setDataPosition(placed.offset)
            when (val value = placed.value) {
                is ParcelFileDescriptor -> parcel.writeFileDescriptor(value.fileDescriptor)
                else -> parcel.writeStrongBinder(value as IBinder)
            }
        }
        parcel.setDataPosition(end)
        close()
    }

    fun close() {
        for (placed in all) if (placed.value is ParcelFileDescriptor) closeDescriptorsIn(placed.value)
        all.clear()
    }
}
