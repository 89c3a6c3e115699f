package dev.ferrobinder.ktx.aidl

import android.os.BadParcelableException

/** The format of a Rust enum with fields: a nullable parcelable for each variant, of which one is set. */
@InternalAidlApi
public object Variants {
    /** With its stack trace. */
    private const val EXCEPTION_FOOTPRINT = 2048L

    /** Those after [index] are left out, and so are null. */
    public fun write(writer: ParcelWriter, index: Int, fields: ParcelWriter.() -> Unit) {
        repeat(index) { writer.writeBoolean(false) }
        writer.writeBoolean(true)
        writer.writeSized(fields)
    }

    /** Reads up to the size of the variant that is set, and returns its position, or -1 if none is. */
    public fun read(reader: ParcelReader): Int {
        var index = 0
        while (reader.hasMore) if (reader.takeInt() != 0) return index else index++
        return -1
    }

    public fun writeMessage(writer: ParcelWriter, error: Exception): Unit =
        writer.write(error.message, References.string.orNull)

    public fun readMessage(reader: ParcelReader): String {
        reader.charge(EXCEPTION_FOOTPRINT)
        return reader.read("its message", References.string.orNull).orEmpty()
    }
}

/** The format of a Rust enum without fields. [values] has the number of each entry that Rust has. */
@InternalAidlApi
public abstract class EnumCodec<T : Enum<T>>(
    private val entries: List<T>,
    private val unknown: T,
    private val values: IntArray,
) : Codec<T>() {
    final override fun write(writer: ParcelWriter, value: T) {
        require(value.ordinal < values.size) { "$value stands for any variant of a newer peer, and cannot be sent" }
        writer.writeInt(values[value.ordinal])
    }

    final override fun read(reader: ParcelReader): T = entries.getOrNull(values.indexOf(reader.takeInt())) ?: unknown
}

/** For the fields of a Rust struct or variant. */
@InternalAidlApi
public object Fields {
    public fun missing(place: String): Nothing =
        throw BadParcelableException("$place: the peer has left it out, and it has no default")
}
