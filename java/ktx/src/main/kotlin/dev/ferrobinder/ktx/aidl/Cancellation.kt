@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

/** The protocol that docs/architecture.md describes, and that Rust's module `cancellation` speaks too. */
internal object Cancellation {
    /** `_FBA`, to a service, with the caller's desk. The reply has a key and the service's desk. */
    const val AGREE = 0x5f464241

    /** `_FBC`, to a service's desk, oneway, with a key and a call's number. */
    const val CANCEL = 0x5f464243

    /** `_FBL`, to a caller's desk, with a key. The reply lists the cancelled calls that still wait. */
    const val LIST = 0x5f46424c

    /** `_FBT`, which starts an agreement and ends a ticket. */
    const val MARK = 0x5f464254

    /** In place of a key: this caller is refused, but the next may not be. */
    const val NO_KEY = 0L

    const val DESK = "dev.ferrobinder.ICancellation"
}

/** What follows the arguments of a call that can be cancelled. [key] is a secret between the two processes. */
internal class Ticket(val key: Long, val call: Long) {
    val session: Session? get() = Sessions.withKey(key)

    fun writeTo(writer: ParcelWriter) {
        writer.writeLong(key)
        writer.writeLong(call)
        writer.writeInt(Cancellation.MARK)
    }

    companion object {
        private const val BYTES = 2 * Long.SIZE_BYTES + WORD

        /** Null unless a ticket is all that [reader] has left. */
        fun leftIn(reader: ParcelReader): Ticket? = reader.peekRest(BYTES) {
            Ticket(takeLong(), takeLong()).takeIf { takeInt() == Cancellation.MARK }
        }
    }
}
