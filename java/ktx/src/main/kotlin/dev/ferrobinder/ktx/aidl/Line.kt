package dev.ferrobinder.ktx.aidl

import android.os.IBinder
import android.os.Parcel
import android.os.RemoteException
import java.util.WeakHashMap
import java.util.concurrent.CopyOnWriteArrayList

/** What all suspending proxies of one binder share. */
internal class Line private constructor() {
    val calls = Lane(MAX_CALLS_AT_ONCE)
    val onewayCalls = Lane(1)

    private var terms: Terms? = null

    @Volatile
    private var isSettled = false

    /** Null if [service] cannot cancel. It is asked before the first call. */
    fun termsOf(service: IBinder): Terms? {
        if (isSettled) return terms
        try {
            val offered = keepingPolicyAround(service) { ask(service) }
            if (offered?.key == Cancellation.NO_KEY) return null
            terms = offered
        } catch (_: RemoteException) {
            return null
        } catch (_: RuntimeException) {
            // A hand-written stub may check the interface token before the code.
        }
        isSettled = true
        return terms
    }

    private fun ask(service: IBinder): Terms? = Parcel.obtain().use { data ->
        Parcel.obtain().use { reply ->
            data.writeStrongBinder(CallerDesk)
            if (!service.transact(Cancellation.AGREE, data, reply, 0)) return null
            reply.readException()
            if (reply.readInt() == Cancellation.MARK) Terms(reply.readLong(), reply.readListedBinder()) else null
        }
    }

    companion object {
        private const val MAX_CALLS_AT_ONCE = 128

        private val all = WeakHashMap<IBinder, Line>()

        fun of(binder: IBinder): Line = synchronized(all) { all.getOrPut(binder, ::Line) }
    }
}

/** How to cancel a call to one process. */
internal class Terms(val key: Long, private val desk: IBinder?) {
    /** Never waits for the service. */
    fun cancel(ticket: Ticket) = Parcel.obtain().use { data ->
        data.writeLong(ticket.key)
        data.writeLong(ticket.call)
        try {
            desk?.transact(Cancellation.CANCEL, data, null, IBinder.FLAG_ONEWAY)
        } catch (_: Exception) {
            // The service finds out when it inquires.
        }
    }
}

internal object CallerDesk : Desk(Cancellation.LIST) {
    /** The calls that are cancelled and still wait for their reply. */
    val abandoned: MutableList<Ticket> = CopyOnWriteArrayList()

    override fun serve(key: Long, data: Parcel, reply: Parcel?) {
        reply?.writeNoException()
        reply?.writeLongArray(abandoned.filter { it.key == key }.map { it.call }.toLongArray())
    }
}
