package dev.ferrobinder.conformance

import android.os.Binder
import android.os.IBinder
import android.os.Parcel
import dev.ferrobinder.conformance.kt.Cargo
import dev.ferrobinder.conformance.kt.ICallback
import dev.ferrobinder.conformance.kt.IHolder
import dev.ferrobinder.conformance.kt.IStreams
import dev.ferrobinder.conformance.kt.ISuspenders
import dev.ferrobinder.ktx.isCallCancelled
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.fold
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.onCompletion
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.flow.onStart
import kotlinx.coroutines.withContext
import java.util.concurrent.ConcurrentLinkedQueue
import java.util.concurrent.atomic.AtomicInteger

/** The Kotlin side of [CancellationSuite] and [StreamSuite]. Its streams have one form. */
class KotlinSuspenders : ISuspenders.Stub() {
    override fun holder(blocks: Boolean) = IHolder.from(Front(if (blocks) BlockingHolder() else SuspendingHolder()))

    override fun streams(blocks: Boolean) = IStreams.from(Front(KotlinStreams()))

    override fun relayTo(target: IHolder, inTask: Boolean): IHolder {
        val next = IHolder.Suspending.from(target.asBinder())
        val relay = object : IHolder.Suspending.Stub(), IHolder.Suspending by next {
            override fun asBinder() = this

            override suspend fun hold(onEntry: ICallback?) =
                if (inTask) withContext(Dispatchers.Default) { next.hold(onEntry) } else next.hold(onEntry)
        }
        return IHolder.from(Front(relay))
    }
}

/** Hides a stub from `from`, which would call it with no parcel. */
class Front(private val stub: IBinder) : Binder() {
    override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int) =
        stub.transact(code, data, reply, flags)
}

open class BlockingHolder : IHolder.Stub() {
    private val calls = AtomicInteger()
    private val moves = ConcurrentLinkedQueue<Int>()

    fun enter(onEntry: ICallback?): AutoCloseable {
        calls.incrementAndGet()
        return AutoCloseable { calls.decrementAndGet() }.also { onEntry?.apply(0) }
    }

    override fun hold(onEntry: ICallback?) = enter(onEntry).use { while (!isCallCancelled()) Thread.sleep(1) }

    override fun holding() = calls.get()

    override fun moveTo(position: Int) {
        moves += position
    }

    override fun positions() = moves.toList().toIntArray()

    override fun callingUid() = getCallingUid()
}

open class SuspendingHolder : IHolder.Suspending.Stub() {
    private val state = BlockingHolder()

    override suspend fun hold(onEntry: ICallback?): Unit = state.enter(onEntry).use { awaitCancellation() }

    override suspend fun holding() = state.holding()

    override suspend fun moveTo(position: Int) = state.moveTo(position)

    override suspend fun positions() = state.positions()

    override suspend fun callingUid() = getCallingUid()
}

private class KotlinStreams : IStreams.Suspending.Stub() {
    private val made = AtomicInteger()
    private val live = AtomicInteger()

    private fun <T> Flow<T>.counted() =
        onStart { live.incrementAndGet() }.onEach { made.incrementAndGet() }.onCompletion { live.decrementAndGet() }

    override suspend fun numbers(count: Int, ending: Int) = flow {
        repeat(count) { emit(it) }
        when (ending) {
            IStreams.FAIL -> throw IllegalArgumentException("no more")
            IStreams.PANIC -> throw AssertionError("no more")
            IStreams.STALL -> awaitCancellation()
        }
    }.counted()

    override suspend fun chunks(size: Int) = flow { while (true) emit(ByteArray(size) { 7 }) }.counted()

    override suspend fun produced() = made.get()

    override suspend fun running() = live.get()

    override suspend fun callingUid() = flow { emit(getCallingUid()) }

    override suspend fun echo(items: Flow<Cargo>) = items.map { it }

    override suspend fun sum(numbers: Flow<Int>) = numbers.fold(0L, Long::plus)

    override suspend fun passOn(texts: Flow<String>?) = texts
}
