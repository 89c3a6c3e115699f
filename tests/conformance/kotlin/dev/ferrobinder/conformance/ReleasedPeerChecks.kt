package dev.ferrobinder.conformance

import android.os.IBinder
import dev.ferrobinder.conformance.kt.ICallback
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.conformance.kt.IRelays
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.launch
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows
import java.util.concurrent.CountDownLatch

/** Daemons that were built from the last release know nothing of cancellation. See [ReleasedPeerSuite]. */
@Timeout(120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReleasedPeerChecks {
    private val releasedServices = listOf("service", "async-service").map(Libbinder::find)
    private val releasedClient = IRelays.from(Libbinder.find("relays"))

    @Test
    fun suspendingKotlinCallsThem() = releasedServices.forEach(::converse)

    @Test
    fun asyncRustCallsThem() {
        val client = IRelays.from(Rust.binder("relays"))
        for (service in releasedServices) converse(client.asyncRelayTo(IConformance.from(service)).asBinder())
    }

    @Test
    fun theyCallServicesThatHaveAgreedWithOthers() {
        val kotlin = IRelays.from(KotlinRelays()).asyncRelayTo(KotlinService()).asBinder()
        for (service in listOf(Front(kotlin), Rust.binder("async-service"))) {
            converse(service)
            converse(releasedClient.asyncRelayTo(IConformance.from(service)).asBinder())
        }
    }

    @Test
    fun cancelledCallRunsToItsEnd() = suspendTest {
        for (service in releasedServices.map(IConformance.Suspending::from)) {
            val (entered, released) = CompletableDeferred<Unit>() to CountDownLatch(1)
            val call = launch {
                service.callBack(callback { entered.complete(Unit).also { released.await() } }, 0)
            }
            entered.await()
            call.cancelAndJoin()
            released.countDown()
            assertEquals("still here", service.echoString("still here"))
        }
    }

    private fun converse(binder: IBinder) = suspendTest {
        val service = IConformance.Suspending.from(binder)
        assertEquals("text", service.echoString("text"))
        assertEquals(5, service.callBack(callback {}, 5))
        assertEquals("no", assertThrows<SecurityException> { service.fail(-1, "no") }.message)
    }

    private fun callback(onCall: () -> Unit) = object : ICallback.Stub() {
        override fun apply(value: Int) = value.also { onCall() }
    }
}
