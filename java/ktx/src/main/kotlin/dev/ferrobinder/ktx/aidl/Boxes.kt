@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

/** The formats of values in a parcelable of one field, for where AIDL cannot have the value itself. */
@InternalAidlApi
public object Boxes {
    /** For an element that is itself a collection, or nullable. */
    public fun <T> of(value: Codec<T>): Codec<T> = Scalars.wrapping(boxed(value), Some<T>::value, ::Some)

    /** For a nullable number or enum. */
    public fun <T : Any> optional(value: Codec<T>): Codec<T?> = block(value::write, value::read).orNull

    /** For an `Option` of an `Option`. */
    public fun <T> some(value: Codec<T>): Codec<Some<T>?> = boxed(value).orNull

    private fun <T> boxed(value: Codec<T>): ReferenceCodec<Some<T>> =
        block({ writer, some -> value.write(writer, some.value) }, { Some(value.read(it)) })
}

private const val BLOCK_FOOTPRINT = 32

/** The format of a parcelable that has no class of its own. */
internal fun <T : Any> block(write: (ParcelWriter, T) -> Unit, read: (ParcelReader) -> T): ReferenceCodec<T> =
    object : FlaggedCodec<T>("a parcelable") {
        override fun writePresent(writer: ParcelWriter, value: T) = writer.writeSized { write(this, value) }

        override fun readPresent(reader: ParcelReader): T = reader.nested { readSized(BLOCK_FOOTPRINT, read) }
    }
