package dev.ferrobinder.ktx.aidl

import android.os.BadParcelableException
import android.os.IBinder
import android.os.IInterface
import android.os.ParcelFileDescriptor
import android.os.Parcelable
import android.text.TextUtils
import kotlinx.coroutines.flow.Flow

/** The formats of strings, and of the values that only the framework can write and read. */
@InternalAidlApi
public object References {
    public val string: ReferenceCodec<String> = object : ReferenceCodec<String>("a string") {
        override fun write(writer: ParcelWriter, value: String) = writer.writeString(value)

        override fun readOrNull(reader: ParcelReader) = reader.takeString()
    }

    public val charSequence: ReferenceCodec<CharSequence> = object : FlaggedCodec<CharSequence>("a CharSequence") {
        override fun writePresent(writer: ParcelWriter, value: CharSequence) =
            writer.writeToParcel { TextUtils.writeToParcel(value, it, writer.flags) }

        override fun readPresent(reader: ParcelReader): CharSequence? =
            reader.readFromParcel(what, TextUtils.CHAR_SEQUENCE_CREATOR::createFromParcel)
    }

    public val binder: ReferenceCodec<IBinder> = binder({ it }, { it })

    /** AIDL's `FileDescriptor`. The wire has no null for it, but a field starts as null. */
    public val rawDescriptor: ReferenceCodec<ParcelFileDescriptor> =
        object : ReferenceCodec<ParcelFileDescriptor>("a FileDescriptor") {
            override fun writeNull(writer: ParcelWriter) = throw NullPointerException("$what is not set")

            override fun write(writer: ParcelWriter, value: ParcelFileDescriptor) {
                writer.writeToParcel { it.writeFileDescriptor(value.fileDescriptor) }
                if (writer.flags and Parcelable.PARCELABLE_WRITE_RETURN_VALUE != 0) value.close()
            }

            override fun readOrNull(reader: ParcelReader) = reader.readFromParcel(what) {
                it.readFileDescriptor() ?: throw BadParcelableException("the parcel has none here")
            }
        }

    /** An element of a `List` or a `Map` that names no types. */
    public val tagged: Codec<Any?> = object : Codec<Any?>() {
        override fun write(writer: ParcelWriter, value: Any?) = writer.writeToParcel { it.writeValue(value) }

        override fun read(reader: ParcelReader): Any? =
            reader.takeFromParcel("a value") { it.readValue(ParcelablesOnly) }
    }

    public fun <T : IInterface> typedBinder(from: (IBinder) -> T): ReferenceCodec<T> =
        binder(from, IInterface::asBinder)

    /** A hand-written parcelable. */
    public fun <T : Parcelable> parcelable(creator: Parcelable.Creator<T>): ReferenceCodec<T> =
        object : FlaggedCodec<T>("a parcelable") {
            override fun writePresent(writer: ParcelWriter, value: T) = writer.writeParcelable(value)

            override fun readPresent(reader: ParcelReader): T? = reader.readFromParcel(what, creator::createFromParcel)
        }

    /** @param holdsObjects whether an item can hold a binder or a descriptor */
    public fun <T> stream(item: Codec<T>, holdsObjects: Boolean): ReferenceCodec<Flow<T>> =
        StreamCodec(item, holdsObjects, isEager = false)

    /** As [stream], but Rust in this process is asked for items on the collector's own thread. */
    public fun <T> eagerStream(item: Codec<T>, holdsObjects: Boolean): ReferenceCodec<Flow<T>> =
        StreamCodec(item, holdsObjects, isEager = true)

    /** @param isVintf whether the parcelable around the holder has `@VintfStability` */
    public fun holder(isVintf: Boolean): ReferenceCodec<ParcelableHolder> = HolderCodec(if (isVintf) 1 else 0)

    private fun <T : Any> binder(wrap: (IBinder) -> T, unwrap: (T) -> IBinder): ReferenceCodec<T> =
        object : ReferenceCodec<T>("a binder") {
            override fun writeNull(writer: ParcelWriter) = writer.writeBinder(null)

            override fun write(writer: ParcelWriter, value: T) = writer.writeBinder(unwrap(value))

            override fun readOrNull(reader: ParcelReader): T? =
                reader.takeFromParcel<IBinder?>(what) { it.readListedBinder() }?.let(wrap)
        }
}
