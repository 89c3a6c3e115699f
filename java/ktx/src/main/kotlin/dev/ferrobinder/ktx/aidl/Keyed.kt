package dev.ferrobinder.ktx.aidl

import android.os.BadParcelableException

/** The formats of Rust's sets and maps, which are arrays. */
@InternalAidlApi
public object Keyed {
    private const val ENTRY_FOOTPRINT = 48L

    public fun <T> set(elements: ArrayCodec<List<T>>): ReferenceCodec<Set<T>> =
        gathered(elements, { it.toList() }, { LinkedHashSet<T>() }) { add(it) || mayMerge(it) }

    public fun <K, V> map(keys: Codec<K>, values: Codec<V>): ReferenceCodec<Map<K, V>> {
        val entry = block<Pair<K, V>>(
            { writer, (key, value) ->
                keys.write(writer, key)
                values.write(writer, value)
            },
            { it.read("its key", keys) to values.read(it) },
        )
        return gathered(Containers.list(entry), { it.toList() }, { LinkedHashMap<K, V>() }) { (key, value) ->
            !containsKey(key).also { put(key, value) } || mayMerge(key)
        }
    }

    /** Two new variants are both unknown here. No newer peer can make two numbers or strings equal. */
    private fun mayMerge(key: Any?) = when (key) {
        is String, is Number, is Boolean, is UByte, is UShort, is UInt, is ULong -> false
        else -> true
    }

    /** [add] returns false to refuse a key that is there already. */
    private fun <E, C : Any, M : C> gathered(
        elements: ArrayCodec<List<E>>,
        toList: (C) -> List<E>,
        empty: () -> M,
        add: M.(E) -> Boolean,
    ): ReferenceCodec<C> = object : ReferenceCodec<C>(elements.what) {
        override fun write(writer: ParcelWriter, value: C) = elements.write(writer, toList(value))

        override fun readOrNull(reader: ParcelReader): C? {
            val all = elements.readOrNull(reader) ?: return null
            reader.charge(all.size * ENTRY_FOOTPRINT)
            val collection = empty()
            val repeated = all.indexOfFirst { !collection.add(it) }
            if (repeated >= 0) throw BadParcelableException("element $repeated has the key of an earlier one")
            return collection
        }
    }
}
