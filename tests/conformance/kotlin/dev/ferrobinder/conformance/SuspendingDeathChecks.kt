package dev.ferrobinder.conformance

import android.os.DeadObjectException
import android.os.Process
import dev.ferrobinder.conformance.kt.IHolder
import dev.ferrobinder.conformance.kt.IStreams
import dev.ferrobinder.conformance.kt.ISuspenders
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.onCompletion
import kotlinx.coroutines.launch
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows

/** A process is killed while its calls wait, or its streams run. */
@Timeout(120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SuspendingDeathChecks {
    private val process = Peers.daemon("suspenders", "doomed")
    private val doomed = ISuspenders.from(Libbinder.find("doomed"))

    @AfterEach
    fun kill() = process.close()

    @Test
    fun callersDeathDropsTheFuture() = outliveCaller(Peers.SUSPENDERS, calls = 1)

    @Test
    fun callersDeathCancelsTheCoroutine() = outliveCaller(OtherJvm.KOTLIN_SUSPENDERS, calls = 1)

    @Test
    fun callersDeathFreesEveryThreadOfRust() = outliveCaller(OtherJvm.RUST_SUSPENDERS, calls = 16)

    @Test
    fun callersDeathFreesEveryThreadOfKotlin() = outliveCaller(OtherJvm.KOTLIN_SUSPENDERS, calls = 16)

    @Test
    fun producersDeathFailsTheFlow() = suspendTest {
        val numbers = doomed.streams(blocks = false).numbers(1, IStreams.STALL)
        assertThrows<DeadObjectException> { numbers.collect { kill() } }
    }

    @Test
    fun readersDeathCancelsTheFlow() = suspendTest {
        val stopped = CompletableDeferred<Unit>()
        val fatal = flow<Int> {
            kill()
            awaitCancellation()
        }
        val reader = doomed.streams(blocks = true)
        assertThrows<DeadObjectException> { reader.sum(fatal.onCompletion { stopped.complete(Unit) }) }
        stopped.await()
    }

    @Test
    fun readersDeathDropsTheIterator() = suspendTest {
        val producer = ISuspenders.from(Libbinder.find(Peers.SUSPENDERS)).streams(blocks = true)
        val reader = IStreams.Suspending.from(doomed.streams(blocks = true).asBinder())
        val endless = producer.numbers(Int.MAX_VALUE, IStreams.COMPLETE)
        launch { assertThrows<DeadObjectException> { reader.sum(endless) } }
        until { producer.produced() > 0 }
        kill()
        until { producer.running() == 0 }
    }

    /** The daemon calls back into this process, where the caller is that daemon and no longer this process. */
    @Test
    fun forwardedCallKeepsTheCallerOfAnotherProcess() {
        val pidOfCaller = object : BlockingHolder() {
            override fun callingUid() = getCallingPid()
        }
        val forwarder = KotlinSuspenders().relayTo(pidOfCaller, inTask = false)
        assertEquals(Process.myPid(), forwarder.callingUid())
        assertEquals(process.pid(), doomed.relayTo(forwarder, inTask = false).callingUid())
    }

    private fun outliveCaller(service: String, calls: Int) = suspendTest {
        val holder = ISuspenders.from(Libbinder.find(service)).holder(blocks = false)
        val relay = IHolder.Suspending.from(doomed.relayTo(holder, inTask = true).asBinder())
        val entries = Entries()
        repeat(calls) { launch { assertThrows<DeadObjectException> { relay.hold(entries) } } }
        entries.await(minOf(calls, Libbinder.THREADS))
        kill()
        until { holder.holding() == 0 }
    }
}
