@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

import android.os.BadParcelableException
import kotlin.time.Duration
import kotlin.time.Duration.Companion.nanoseconds
import kotlin.time.Duration.Companion.seconds
import kotlin.time.ExperimentalTime
import kotlin.time.Instant

private const val MAX_NANOS = 999_999_999

/** The format of Rust's `Duration`: unsigned seconds, and nanoseconds. Its largest value is infinity. */
@InternalAidlApi
public object Times {
    public val duration: ReferenceCodec<Duration> = block(
        { writer, value ->
            require(!value.isNegative()) { "Rust's `Duration` cannot be negative, as $value is" }
            value.toComponents { seconds, nanos ->
                writer.writeLong(if (value.isFinite()) seconds else -1)
                writer.writeInt(if (value.isFinite()) nanos else MAX_NANOS)
            }
        },
        { reader ->
            val seconds = reader.takeLong()
            val nanos = reader.takeNanos()
            if (seconds < 0) Duration.INFINITE else seconds.seconds + nanos.nanoseconds
        },
    )
}

/** The format of Rust's `SystemTime`. It stands apart, so that only an app that uses it has `Instant`. */
@InternalAidlApi
@OptIn(ExperimentalTime::class)
public object Instants {
    public val instant: ReferenceCodec<Instant> = block(
        { writer, value ->
            writer.writeLong(value.epochSeconds)
            writer.writeInt(value.nanosecondsOfSecond)
        },
        { reader ->
            val seconds = reader.takeLong()
            Instant.fromEpochSeconds(seconds, reader.takeNanos()).also {
                if (it.epochSeconds != seconds) throw BadParcelableException("$seconds does not fit `Instant`")
            }
        },
    )
}

private fun ParcelReader.takeNanos(): Int =
    takeInt().also { if (it !in 0..MAX_NANOS) throw BadParcelableException("$it does not fit `nanos`") }
