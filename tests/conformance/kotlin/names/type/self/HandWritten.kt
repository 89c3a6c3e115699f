package names.type.self

import android.os.Parcel
import android.os.Parcelable

/** The base of the classes that the test AIDL declares without a body. */
abstract class HandWritten(val number: Int) : Parcelable {
    override fun describeContents() = 0

    override fun writeToParcel(parcel: Parcel, flags: Int) = parcel.writeInt(number)

    class Creator<T>(private val create: (Int) -> T) : Parcelable.Creator<T> {
        override fun createFromParcel(source: Parcel) = create(source.readInt())

        override fun newArray(size: Int) = throw UnsupportedOperationException("generated Kotlin uses lists")
    }
}

class Fn(number: Int) : HandWritten(number) {
    companion object {
        @JvmField
        val CREATOR = Creator(::Fn)
    }
}

class Value(number: Int) : HandWritten(number) {
    companion object {
        @JvmField
        val CREATOR = Creator(::Value)
    }
}
