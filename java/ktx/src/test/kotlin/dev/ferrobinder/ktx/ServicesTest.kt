package dev.ferrobinder.ktx

import android.content.Context
import android.content.ContextWrapper
import android.content.Intent
import android.content.ServiceConnection
import dev.ferrobinder.support.Releases
import dev.ferrobinder.testing.AndroidExtension
import dev.ferrobinder.testing.TestContext
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.produceIn
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import kotlinx.coroutines.yield
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertFalse
import org.junit.jupiter.api.Assertions.assertNotSame
import org.junit.jupiter.api.Assertions.assertSame
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith

@ExtendWith(AndroidExtension::class)
class ServicesTest(private val base: TestContext) {
    private val context = WatchedContext(base)
    private val plain = Intent(context, PlainService::class.java)
    private val nullBinder = Intent(context, NullService::class.java)

    @AfterEach
    fun `nothing stays bound`() = assertEquals(emptySet<ServiceConnection>(), context.connections)

    @Test
    fun `block runs while bound and gives the result`() = realTimeTest {
        val seen = context.withService(plain) { it.interfaceDescriptor to context.connections.size }
        assertEquals("plain" to 1, seen)
    }

    @Test
    fun `exception of the block is passed on`() = realTimeTest {
        val thrown = assertThrows<IllegalStateException> { context.withService(plain) { error("in the block") } }
        assertEquals("in the block", thrown.message)
    }

    @Test
    fun `cancelling the block unbinds`() = realTimeTest {
        val entered = CompletableDeferred<Unit>()
        val job = launch {
            context.withService(plain) {
                entered.complete(Unit)
                awaitCancellation()
            }
        }
        entered.await()
        assertEquals(1, context.connections.size)
        job.cancelAndJoin()
    }

    @Test
    fun `cancelling before the service runs unbinds`() = realTimeTest {
        val job = launch { context.serviceStates(plain, flags = 0).first() }
        yield()
        assertEquals(1, context.connections.size)
        job.cancelAndJoin()
    }

    @Test
    @Releases(from = 26, because = "Android does not report a dead binding")
    fun `dead binding is reported once and made again`() = realTimeTest {
        // Without BIND_AUTO_CREATE, the service lives only while another client holds it.
        val states = context.serviceStates(plain, flags = 0).produceIn(this)
        val first = base.withService(plain) { states.receive() as ServiceState.Connected }
        assertEquals(ServiceState.Died, states.receive())
        val second = base.withService(plain) { states.receive() as ServiceState.Connected }
        states.cancel()

        assertFalse(first.isRebound)
        assertTrue(second.isRebound)
        assertNotSame(first.binder, second.binder)
    }

    @Test
    @Releases(from = 28, because = "Android does not report a null binding")
    fun `null binding ends the flow`() = realTimeTest {
        assertEquals(listOf(ServiceState.NullBinding), context.serviceStates(nullBinder).toList())
    }

    @Test
    @Releases(from = 28, because = "Android does not report a null binding")
    fun `null binding fails the suspending bind`() = assertRefusal(context, nullBinder, "onBind returned null")

    @Test
    fun `missing service of this app points at the manifest`() =
        assertRefusal(context, Intent().setClassName(context, "no.Such"), "an enabled <service>")

    @Test
    fun `missing service of another app points at queries`() = assertRefusal(
        context,
        Intent().setClassName("other.app", "no.Such"),
        "<queries><package android:name=\"other.app\"/></queries>",
    )

    @Test
    fun `denied bind points at exported and the permission`() = realTimeTest {
        val denial = SecurityException("Not allowed to bind to service")
        val denying = object : WatchedContext(context) {
            override fun bindService(service: Intent, connection: ServiceConnection, flags: Int): Boolean {
                super.bindService(service, connection, 0)
                throw denial
            }
        }
        val thrown = assertThrows<BindFailedException> { denying.withService(plain) {} }
        assertSame(denial, thrown.cause)
        assertTrue("android:exported" in thrown.message!! && "android:permission" in thrown.message!!, thrown.message)
    }

    @Test
    fun `refusal is not hidden by a failure to unbind`() {
        val failing = object : ContextWrapper(base) {
            override fun unbindService(connection: ServiceConnection) = throw IllegalArgumentException("not registered")
        }
        assertRefusal(failing, Intent().setClassName(context, "no.Such"), "an enabled <service>")
    }

    @Test
    fun `implicit intent keeps Android's own error`() = realTimeTest {
        val thrown = assertThrows<IllegalArgumentException> { context.withService(Intent("an.ACTION")) {} }
        assertTrue("must be explicit" in thrown.message!!, thrown.message)
    }

    private fun assertRefusal(context: Context, intent: Intent, advice: String) = realTimeTest {
        val thrown = assertThrows<BindFailedException> { context.withService(intent) {} }
        assertTrue(advice in thrown.message!!, thrown.message)
    }
}
