package dev.ferrobinder.ktx.aidl

import android.os.BadParcelableException

private const val KEPT_AT_EACH_END = 500

/** It ends the message for as long as the null is one that the AIDL's types could admit. */
private const val MARK_IT = "; mark it @nullable to allow that"

internal fun unexpectedNull(what: String): NullPointerException =
    NullPointerException("expected $what, but found null$MARK_IT")

internal class UnknownTagException(message: String) : IllegalArgumentException(message)

/** Generated code follows [place] with the value's name for the compiler's options, in brackets. */
internal fun located(place: String, failure: RuntimeException): RuntimeException {
    val name = place.substringAfter(" [", "").removeSuffix("]")
    var message = "${place.substringBefore(" [")}: ${failure.message}"
    if (name.isNotEmpty() && message.endsWith(MARK_IT)) {
        message += ", or generate with `--nullable $name` or `--nulls java`"
    }
    val located = when (failure) {
        is NullPointerException -> NullPointerException(message)
        is UnknownTagException -> UnknownTagException(message)
        else -> badParcelable(message)
    }
    return located.apply { failure.cause?.let(::initCause) }
}

/** Its constructor takes both a message and a cause only from API 33. */
internal fun badParcelable(message: String, cause: Throwable? = null): RuntimeException =
    BadParcelableException(message).apply { cause?.let(::initCause) }

/** The framework's errors repeat names that the sender chose, and ours must still fit in a reply. */
internal fun shortened(text: String): String {
    if (text.length <= 2 * KEPT_AT_EACH_END) return text
    return "${text.take(KEPT_AT_EACH_END)}...${text.takeLast(KEPT_AT_EACH_END)}"
}
