package dev.ferrobinder.ktx.aidl

import android.os.Binder
import android.os.IBinder
import android.os.Parcel
import android.os.RemoteException
import java.io.DataInputStream
import java.io.FileInputStream
import java.util.concurrent.CopyOnWriteArrayList

/** The processes that can cancel their calls to this one. */
internal object Sessions {
    private const val MAX_OF_UID = 64

    /** The calls of a dead process may still be in the driver's queue, so its key is kept for a while. */
    private const val MAX_DEAD = 64

    private val all = CopyOnWriteArrayList<Session>()
    private val dead = ArrayList<Session>()

    val hasAny: Boolean get() = all.isNotEmpty()

    fun withKey(key: Long): Session? = all.find { it.key == key }

    /** Answers [Cancellation.AGREE]. Returns false to decline. */
    fun agree(data: Parcel, reply: Parcel): Boolean {
        val session = data.readListedBinder()?.let { open(it, Binder.getCallingUid()) } ?: return false
        reply.writeNoException()
        reply.writeInt(Cancellation.MARK)
        reply.writeLong(session.key)
        reply.writeStrongBinder(ServiceDesk)
        return true
    }

    @Synchronized
    fun keepDead(session: Session) {
        dead += session
        if (dead.size > MAX_DEAD) all -= dead.removeAt(0)
    }

    /** Any service learns its callers' desks, so a desk alone must not yield a key. */
    @Synchronized
    private fun open(desk: IBinder, uid: Int): Session? {
        val ofUid = all.filter { it.uid == uid && it.desk != null }
        ofUid.find { it.desk === desk }?.let { return it }
        if (ofUid.size == MAX_OF_UID) return null
        return try {
            Session(newKey(), uid, desk).also {
                desk.linkToDeath(it, 0)
                all += it
            }
        } catch (_: RemoteException) {
            null
        }
    }

    /** `SecureRandom` would load a whole security provider. The key is odd, and so never [Cancellation.NO_KEY]. */
    private fun newKey(): Long = DataInputStream(FileInputStream("/dev/urandom")).use { it.readLong() or 1 }

    /** Apart from the services, so that a cancellation does not queue behind their oneway calls. */
    private object ServiceDesk : Desk(Cancellation.CANCEL) {
        override fun serve(key: Long, data: Parcel, reply: Parcel?) {
            withKey(key)?.cancel(data.readLong())
        }
    }
}

/** A process's binder for one side of the protocol, which has one [code]. */
internal abstract class Desk(private val code: Int) : Binder() {
    init {
        attachInterface(null, Cancellation.DESK)
    }

    protected abstract fun serve(key: Long, data: Parcel, reply: Parcel?)

    final override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int): Boolean {
        if (code != this.code) return super.onTransact(code, data, reply, flags)
        serve(data.readLong(), data, reply)
        return true
    }
}
