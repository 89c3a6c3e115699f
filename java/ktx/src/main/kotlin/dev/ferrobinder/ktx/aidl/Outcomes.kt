package dev.ferrobinder.ktx.aidl

/** The format of a result with a typed error: a union of the error and the value. */
@InternalAidlApi
public object Outcomes {
    private const val ERROR = 0
    private const val VALUE = 1

    /** The value follows. */
    public fun writeSuccess(writer: ParcelWriter): Unit = writeTag(writer, VALUE)

    public fun <E : Exception> writeFailure(writer: ParcelWriter, error: E, codec: Codec<E>) {
        writeTag(writer, ERROR)
        writer.write(error, codec)
    }

    /** Otherwise the value is next. */
    public fun <E : Exception> throwIfFailed(reader: ParcelReader, place: String, codec: Codec<E>) {
        if (!reader.readBoolean(place)) throw NullPointerException("$place: expected a result, but found null")
        when (val tag = reader.readInt(place)) {
            VALUE -> return
            ERROR -> throw reader.read(place, codec)
            else -> reader.unknownTag("Result", tag)
        }
    }

    private fun writeTag(writer: ParcelWriter, tag: Int) {
        writer.writeBoolean(true)
        writer.writeInt(tag)
    }
}
