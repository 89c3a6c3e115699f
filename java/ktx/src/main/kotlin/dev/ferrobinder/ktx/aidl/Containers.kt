package dev.ferrobinder.ktx.aidl

import java.nio.ByteBuffer

/** The formats of arrays, lists and maps: a length, then the elements. */
@InternalAidlApi
public object Containers {
    public val booleanArray: ArrayCodec<BooleanArray> = packed(
        WORD,
        BooleanArray::size,
        { array -> array.forEach { putInt(if (it) 1 else 0) } },
        { size -> BooleanArray(size) { getInt() != 0 } },
    )

    public val charArray: ArrayCodec<CharArray> = packed(
        WORD,
        CharArray::size,
        { array -> array.forEach { putInt(it.code) } },
        { size -> CharArray(size) { getInt().toChar() } },
    )

    public val byteArray: ArrayCodec<ByteArray> =
        packed(Byte.SIZE_BYTES, ByteArray::size, { put(it) }, { ByteArray(it).also(::get) })

    public val intArray: ArrayCodec<IntArray> =
        packed(Int.SIZE_BYTES, IntArray::size, { asIntBuffer().put(it) }, { IntArray(it).also(asIntBuffer()::get) })

    public val longArray: ArrayCodec<LongArray> = packed(
        Long.SIZE_BYTES,
        LongArray::size,
        { asLongBuffer().put(it) },
        { LongArray(it).also(asLongBuffer()::get) },
    )

    public val floatArray: ArrayCodec<FloatArray> = packed(
        Float.SIZE_BYTES,
        FloatArray::size,
        { asFloatBuffer().put(it) },
        { FloatArray(it).also(asFloatBuffer()::get) },
    )

    public val doubleArray: ArrayCodec<DoubleArray> = packed(
        Double.SIZE_BYTES,
        DoubleArray::size,
        { asDoubleBuffer().put(it) },
        { DoubleArray(it).also(asDoubleBuffer()::get) },
    )

    /** An array of enums that are backed by bytes is packed like one of bytes. */
    public fun <T> byteEnums(wrap: (Byte) -> T, unwrap: (T) -> Byte): ArrayCodec<List<T>> = packed(
        Byte.SIZE_BYTES,
        List<T>::size,
        { list -> list.forEach { put(unwrap(it)) } },
        { size -> List(size) { wrap(get()) } },
    )

    public fun <T> list(element: Codec<T>): ArrayCodec<List<T>> = object : ArrayCodec<List<T>>() {
        override fun sizeOf(value: List<T>) = value.size

        override fun write(writer: ParcelWriter, value: List<T>) {
            writer.writeInt(value.size)
            for (item in value) element.write(writer, item)
        }

        override fun readOrNull(reader: ParcelReader): List<T>? {
            val size = reader.takeCount(what)
            if (size == NULL_LENGTH) return null
            return List(size) { index -> reader.within({ "element $index" }) { element.read(reader) } }
        }
    }

    public fun <K, V> map(keys: Codec<K>, values: Codec<V>): ReferenceCodec<Map<K, V>> =
        object : ReferenceCodec<Map<K, V>>("a map") {
            override fun write(writer: ParcelWriter, value: Map<K, V>) {
                writer.writeInt(value.size)
                for (entry in value) {
                    keys.write(writer, entry.key)
                    values.write(writer, entry.value)
                }
            }

            override fun readOrNull(reader: ParcelReader): Map<K, V>? {
                val size = reader.takeCount(what)
                if (size == NULL_LENGTH) return null
                val map = LinkedHashMap<K, V>()
                repeat(size) { index ->
                    reader.within({ "entry $index" }) { map[readKey(reader)] = values.read(reader) }
                }
                return map
            }

            /** No option admits a null here. */
            private fun readKey(reader: ParcelReader): K = try {
                keys.read(reader)
            } catch (_: NullPointerException) {
                throw NullPointerException("its key: expected a string, but found null")
            }
        }

    /** Elements of one size. The reader has checked that they are all there before [read] allocates. */
    private inline fun <T : Any> packed(
        elementBytes: Int,
        crossinline size: (T) -> Int,
        crossinline write: ByteBuffer.(T) -> Unit,
        crossinline read: ByteBuffer.(size: Int) -> T,
    ): ArrayCodec<T> = object : ArrayCodec<T>() {
        override fun sizeOf(value: T) = size(value)

        override fun write(writer: ParcelWriter, value: T) {
            val length = sizeOf(value)
            writer.writeInt(length)
            write(writer.append(length.toLong() * elementBytes), value)
        }

        override fun readOrNull(reader: ParcelReader): T? {
            val length = reader.takeLength(what)
            return if (length == NULL_LENGTH) null else read(reader.take(length.toLong() * elementBytes), length)
        }
    }
}
