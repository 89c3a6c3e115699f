@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

import android.os.Build
import android.os.IBinder
import android.os.Parcel
import android.os.ParcelFileDescriptor
import android.os.Parcelable
import dev.ferrobinder.DirectCall
import dev.ferrobinder.Sensitive
import java.io.IOException
import java.util.concurrent.ConcurrentHashMap

private const val POLICY_OFFSET = 0

/** A binder, and the interface that it is called by. */
internal class Callee(val binder: IBinder, val descriptor: String, val isSensitive: Boolean) {
    /** The interface token, as the framework writes it. Null unless calls can go to Rust without a parcel. */
    val directToken: ByteArray? = if (DirectCall.reaches(binder)) tokenOf(descriptor) else null

    private companion object {
        val tokens: MutableMap<String, ByteArray> = ConcurrentHashMap()

        fun tokenOf(descriptor: String) = tokens.getOrPut(descriptor) { DirectCall.tokenOf(descriptor) }
    }
}

/**
 * One outgoing transaction, from its arguments to its reply.
 *
 * @param changesThread whether another thread makes it, so that this one's StrictMode policy must stay behind
 */
internal class Call(
    private val callee: Callee,
    private val code: Int,
    val isOneway: Boolean,
    private val changesThread: Boolean,
) : ParcelWriter(Frame.obtain(), flags = 0) {
    private var replyParcel: Parcel? = null
    private var reply: ParcelReader? = null
    private var deferred: DeferredObjects? = null

    /** Whether Rust holds the call's future, which only [transact] or [abandon] takes from it. */
    var hasBegun = false
        private set

    val binder: IBinder get() = callee.binder

    private val transactionFlags
        get() = (if (isOneway) IBinder.FLAG_ONEWAY else 0) or (if (callee.isSensitive) Sensitive.FLAG_CLEAR_BUF else 0)

    /** True until the framework has had to write a value. */
    val isDirect get() = callee.directToken != null && parcel == null

    init {
        frame.isSensitive = callee.isSensitive
        callee.directToken?.let(::writeHeader)
    }

    override fun openParcel(): Parcel = Parcel.obtain().apply {
        writeInterfaceToken(callee.descriptor)
        if (changesThread) overwriteInt(POLICY_OFFSET, 0)
    }

    override fun writeBinder(binder: IBinder?) {
        if (!isDirect) return super.writeBinder(binder)
        if (binder != null) defer(binder)
        append(Objects.nullBinder.size.toLong()).put(Objects.nullBinder)
    }

    override fun writeParcelable(value: Parcelable) {
        val duplicate = (if (isDirect) duplicateIfSimple(value) else null) ?: return super.writeParcelable(value)
        val flagComesFirst = Build.VERSION.SDK_INT >= 23
        if (flagComesFirst) writeBoolean(false)
        defer(duplicate)
        repeat(Objects.size / WORD) { writeInt(0) }
        if (!flagComesFirst) writeBoolean(false)
    }

    override fun flush(): Parcel = super.flush().also { deferred?.moveTo(it) }

    /** Blocks until the service has answered, and throws its exception if it has failed. */
    fun transact() {
        when {
            hasBegun -> receiveDirectly(takeStep(Eager.RESUME))
            isDirect -> transactDirectly()
            else -> keepingPolicyAround(binder) { transactWithParcels() }
        }
        reply?.readException()
    }

    /** As [transact], for as far as Rust comes without blocking. It must be [isDirect]. Declining spends it. */
    fun begin(): Eager.Outcome {
        deferred?.moveTo(frame.directCall)
        val outcome = takeStep(Eager.BEGIN)
        if (outcome == DirectCall.UNKNOWN_CODE) return Eager.Outcome.DECLINED.also { frame.directCall.takeReply() }
        if (outcome == DirectCall.REPLY_KEPT || frame.bytes.getInt(0) != Eager.WAITING) {
            receiveDirectly(outcome)
            reply?.readException()
            return Eager.Outcome.ANSWERED
        }
        val number = frame.bytes.getLong(WORD)
        writeHeader(checkNotNull(callee.directToken))
        writeLong(number)
        hasBegun = true
        return Eager.Outcome.WAITING
    }

    /** Has Rust drop the future, if it still holds one. */
    fun abandon() {
        if (hasBegun && takeStep(Eager.DROP) < 0) frame.directCall.takeReply()
    }

    fun <T> readReply(read: ParcelReader.() -> T): T = checkNotNull(reply).read()

    fun recycle() {
        deferred?.close()
        frame.release(parcel)
        frame.release(replyParcel ?: reply?.parcel)
        frame.recycle()
    }

    private fun defer(value: Any) = (deferred ?: DeferredObjects().also { deferred = it }).add(end, value)

    /** Null unless it is a descriptor with no status channel. The framework explains one that is closed. */
    private fun duplicateIfSimple(value: Parcelable): ParcelFileDescriptor? = try {
        val isPlainClass = value.javaClass == ParcelFileDescriptor::class.java
        if (isPlainClass && !(value as ParcelFileDescriptor).canDetectErrors()) value.dup() else null
    } catch (_: IOException) {
        null
    }

    private fun transactWithParcels() {
        if (isOneway) {
            callee.binder.transact(code, flush(), null, transactionFlags)
            return
        }
        val answer = Parcel.obtain().also { replyParcel = it }
        if (!callee.binder.transact(code, flush(), answer, transactionFlags)) throw unknownCode(callee.descriptor, code)
        receive(answer)
    }

    private fun transactDirectly() {
        deferred?.moveTo(frame.directCall)
        val outcome = frame.directCall.transact(callee.binder, code, transactionFlags, frame.array, end)
        if (!isOneway) receiveDirectly(outcome)
    }

    private fun takeStep(step: Int): Int {
        hasBegun = false
        return frame.directCall.takeStep(callee.binder, step, code, frame.array, end)
    }

    private fun receiveDirectly(outcome: Int) {
        when {
            outcome == DirectCall.UNKNOWN_CODE -> throw unknownCode(callee.descriptor, code)

            outcome != DirectCall.REPLY_KEPT -> receive(outcome)

            else -> when (val kept = frame.directCall.takeReply()) {
                is ByteArray -> receive(kept.also { frame.array = it }.size)
                else -> receive(kept as Parcel)
            }
        }
    }

    private fun receive(length: Int) {
        reply = ParcelReader(frame, frame.bytes, null, 0, length)
    }

    private fun receive(answer: Parcel) {
        replyParcel = answer
        answer.setDataPosition(0)
        reply = ParcelReader.of(answer, frame)
    }
}

internal fun unknownCode(descriptor: String, code: Int): RuntimeException =
    UnsupportedOperationException("`$descriptor` has no method with code $code")
