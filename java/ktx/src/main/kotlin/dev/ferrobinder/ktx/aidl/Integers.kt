package dev.ferrobinder.ktx.aidl

import android.os.BadParcelableException
import java.math.BigInteger
import java.nio.ByteBuffer

/** The formats of Rust's integers that AIDL lacks. */
@InternalAidlApi
public object Integers {
    private const val WIDE_BITS = 128

    public val u8: Codec<UByte> = Scalars.wrapping(Scalars.int, { it.toUByte() }, { it.toByte().toInt() })
    public val u32: Codec<UInt> = Scalars.wrapping(Scalars.int, { it.toUInt() }, { it.toInt() })
    public val u64: Codec<ULong> = Scalars.wrapping(Scalars.long, { it.toULong() }, { it.toLong() })

    public val i16: Codec<Short> = narrow("i16", { it.toShort() }, { it.toInt() })
    public val u16: Codec<UShort> = narrow("u16", { it.toUShort() }, { it.toInt() })

    public val i128: ReferenceCodec<BigInteger> = wide("i128", { it.bitLength() < WIDE_BITS }, ::BigInteger)

    public val u128: ReferenceCodec<BigInteger> =
        wide("u128", { it.signum() >= 0 && it.bitLength() <= WIDE_BITS }, { BigInteger(1, it) })

    private fun <T> narrow(type: String, wrap: (Int) -> T, unwrap: (T) -> Int): Codec<T> {
        val checked = { int: Int ->
            wrap(int).also { if (unwrap(it) != int) throw BadParcelableException("$int does not fit `$type`") }
        }
        return Scalars.wrapping(Scalars.int, checked, unwrap)
    }

    private fun wide(type: String, fits: (BigInteger) -> Boolean, ofBytes: (ByteArray) -> BigInteger) = block(
        { writer, value: BigInteger ->
            require(fits(value)) { "$value does not fit `$type`" }
            writer.writeLong(value.shiftRight(Long.SIZE_BITS).toLong())
            writer.writeLong(value.toLong())
        },
        { ofBytes(ByteBuffer.allocate(2 * Long.SIZE_BYTES).putLong(it.takeLong()).putLong(it.takeLong()).array()) },
    )
}
