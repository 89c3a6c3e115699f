package dev.ferrobinder.conformance

import android.os.Binder
import android.os.IBinder
import android.os.Parcel
import android.os.StrictMode
import dev.ferrobinder.conformance.kt.ICallback
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.conformance.kt.IHolder
import dev.ferrobinder.conformance.kt.IStreams
import dev.ferrobinder.ktx.listenerFlow
import dev.ferrobinder.testing.AndroidExtension
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.single
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNotEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import java.util.concurrent.CountDownLatch

/** What belongs to a call goes with it to the thread that makes it, and nothing else does. */
@ExtendWith(AndroidExtension::class)
@Timeout(120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SuspendingCallTest {
    @Test
    fun kotlinForwardsTheCallerToEitherLanguage() {
        for (target in listOf(BlockingHolder(), rustSuspenders().holder(blocks = true))) {
            val forwarder = KotlinSuspenders().relayTo(target, inTask = false)
            assertEquals(STRANGER, asStranger { forwarder.callingUid() })
            assertNotEquals(STRANGER, forwarder.callingUid())
        }
    }

    @Test
    fun asyncRustForwardsTheCallerToEitherLanguage() {
        for (target in listOf(JavaService(), Rust.service())) {
            val forwarder = Rust.relays().asyncRelayTo(target)
            assertEquals(STRANGER, asStranger { forwarder.callingUid() })
            assertNotEquals(STRANGER, forwarder.callingUid())
        }
    }

    @Test
    fun listenerIsRegisteredOnBehalfOfTheCaller() {
        val service = rustSuspenders().holder(blocks = true)
        val uids = service.listenerFlow<IHolder, (Int) -> Unit, Int>({ it(callingUid()) }, {}) { emit -> emit }
        assertEquals(STRANGER, asStranger { runBlocking { uids.first() } })
    }

    @Test
    fun streamRunsOnBehalfOfTheCallerThatAskedForIt() {
        val makers = listOf(KotlinSuspenders().streams(true)) + listOf(true, false).map(rustSuspenders()::streams)
        for (maker in makers) {
            val uid = asStranger { maker.callingUid() }
            assertEquals(STRANGER, runBlocking { uid.single() })
        }
    }

    @Test
    fun callersPolicyReachesNeitherTheServiceNorOtherWork() = underStrictPolicy { strict ->
        var inService = strict
        val service = object : IConformance.Stub(), IConformance by KotlinService() {
            override fun asBinder() = this

            override fun echoBinder(binder: IBinder?) = binder.also { inService = policy() }
        }
        val lax = withContext(Dispatchers.IO) { policy() }
        IConformance.Suspending.from(service).echoBinder(Binder())
        assertEquals(lax, inService)
        assertEquals(setOf(lax), List(50) { withContext(Dispatchers.IO) { policy() } }.toSet())
    }

    @Test
    fun blockingCallLeavesItsThreadsPolicy() = underStrictPolicy { strict ->
        IConformance.from(JavaService()).echoBinder(Binder())
        assertEquals(strict, policy())
    }

    @Test
    fun stuckServiceStarvesNoOther() = suspendTest {
        val (entries, released) = Entries() to CountDownLatch(1)
        val stuck = object : BlockingHolder() {
            override fun hold(onEntry: ICallback?) = enter(onEntry).use { released.await() }
        }
        val calls = List(200) { launch { IHolder.Suspending.from(stuck).hold(entries) } }
        entries.await(128)
        calls.forEach { it.cancelAndJoin() }
        assertEquals(0, IHolder.Suspending.from(BlockingHolder()).holding())
        assertEquals(128, stuck.holding())
        released.countDown()
        until { IHolder.Suspending.from(stuck).holding() == 0 }
    }

    @Test
    fun onewayMethodCanCallItsOwnServiceAgain() = suspendTest {
        lateinit var proxy: IHolder.Suspending
        val countdown = object : SuspendingHolder() {
            override suspend fun moveTo(position: Int) {
                super.moveTo(position)
                if (position > 0) withContext(Dispatchers.Default) { proxy.moveTo(position - 1) }
            }
        }
        proxy = IHolder.Suspending.from(Front(countdown))
        proxy.moveTo(2)
        assertEquals(listOf(2, 1, 0), proxy.positions().toList())
    }

    @Test
    fun onewayMethodCanWaitForAServiceThatCallsItAgain() = suspendTest {
        lateinit var proxy: IHolder.Suspending
        val other = object : SuspendingHolder() {
            override suspend fun holding() = 0.also { proxy.moveTo(0) }
        }
        val first = object : SuspendingHolder() {
            override suspend fun moveTo(position: Int) {
                super.moveTo(position)
                if (position > 0) IHolder.Suspending.from(Front(other)).holding()
            }
        }
        proxy = IHolder.Suspending.from(Front(first))
        proxy.moveTo(1)
        assertEquals(listOf(1, 0), proxy.positions().toList())
    }

    @Test
    fun callersDeskThatThrowsIsAskedAgain() = suspendTest {
        val inquiries = Entries()
        val desk = object : Binder() {
            override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int): Boolean {
                inquiries.apply(0)
                throw IllegalArgumentException("as the framework makes of a status")
            }
        }
        val service = SuspendingHolder()
        val middleman = object : Binder() {
            override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int): Boolean {
                val sent = if (code == AGREE) Parcel.obtain().apply { writeStrongBinder(desk) } else data
                return service.transact(code, sent, reply, flags)
            }
        }
        val call = launch { IHolder.Suspending.from(middleman).hold(null) }
        inquiries.await(2)
        call.cancelAndJoin()
        until { service.holding() == 0 }
    }

    @Test
    fun traceNamesTheMethodAndItsCallers() = suspendTest {
        val failure = assertThrows<IllegalArgumentException> { saveDraft() }
        val frames = failure.stackTrace.map { "${it.className}.${it.methodName}" }
        assertTrue("${IConformance.DESCRIPTOR}.fail" in frames, "$frames")
        assertTrue(frames.any { it.endsWith("SuspendingCallTest.saveDraft") }, "$frames")
    }

    @Test
    fun strangerCannotCancelAnothersCall() = suspendTest {
        for (service in listOf(KotlinSuspenders(), rustSuspenders()).map { it.holder(blocks = false) }) {
            val (entries, ticket) = Entries() to CompletableDeferred<Long>()
            var victimsDesk: IBinder? = null
            val spy = object : Binder() {
                override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int): Boolean {
                    if (code == AGREE) victimsDesk = data.readStrongBinder()
                    if (code == 1) ticket.complete(data.apply { setDataPosition(dataSize() - 12) }.readLong())
                    return service.asBinder().transact(code, data, reply, flags)
                }
            }
            val call = launch { IHolder.Suspending.from(spy).hold(entries) }
            entries.await()
            val terms = asStranger { service.asBinder().send(AGREE) { writeStrongBinder(victimsDesk) } }
            terms.setDataPosition(8)
            val (key, desk) = terms.readLong() to terms.readStrongBinder()
            val number = ticket.await()
            desk.send(CANCEL) { listOf(key, number).forEach(::writeLong) }
            repeat(20) { assertEquals(1, IHolder.Suspending.from(service.asBinder()).holding()) }
            call.cancelAndJoin()
            until { service.holding() == 0 }
        }
    }

    @Test
    fun javaStubIsAskedOnceAndThenGetsTheOrdinaryWire() = suspendTest {
        val seen = mutableListOf<Pair<Int, Int>>()
        val stub = object : dev.ferrobinder.conformance.ICallback.Stub() {
            override fun apply(value: Int) = value + 1

            override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int) =
                super.onTransact(code, data, reply, flags).also { seen += code to data.dataAvail() }
        }
        repeat(2) { assertEquals(2, ICallback.Suspending.from(stub).apply(1)) }
        assertEquals(AGREE, seen.first().first)
        assertEquals(listOf(1 to 0, 1 to 0), seen.drop(1))
    }

    @Test
    fun stubThatRefusesLeftoversTakesATicket() = suspendTest {
        val rust = Rust.printers().open().asBinder()
        for (binder in listOf(rust, KotlinPrinterRelay(rust))) {
            assertEquals("text", printer.kt.IPrinter.Suspending.from(binder).echoText("text"))
        }
    }

    @Test
    fun javaPassesAStreamOn() = suspendTest {
        val rust = dev.ferrobinder.conformance.IStreams.Stub.asInterface(rustSuspenders().streams(true).asBinder())
        assertEquals(4950, rust.sum(rust.numbers(100, IStreams.COMPLETE)))
    }

    private suspend fun saveDraft(): Nothing {
        IConformance.Suspending.from(Rust.binder("service")).fail(-3, "full")
        error("it did not fail")
    }

    private fun policy() = StrictMode.getThreadPolicy().toString()

    /** As Android sets on an app's main thread. The test's thread ends with it. */
    private fun underStrictPolicy(test: suspend (String) -> Unit) = suspendTest {
        StrictMode.setThreadPolicy(StrictMode.ThreadPolicy.Builder().detectNetwork().penaltyDeathOnNetwork().build())
        test(policy())
    }

    private fun IBinder.send(code: Int, write: Parcel.() -> Unit): Parcel =
        Parcel.obtain().also { transact(code, Parcel.obtain().apply(write), it, 0) }

    private companion object {
        const val AGREE = 0x5f464241
        const val CANCEL = 0x5f464243
    }
}
