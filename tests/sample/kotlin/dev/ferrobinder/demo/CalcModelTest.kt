package dev.ferrobinder.demo

import android.content.ContextWrapper
import android.content.Intent
import android.content.ServiceConnection
import dev.ferrobinder.ktx.withService
import dev.ferrobinder.sample.CalcService
import dev.ferrobinder.sample.Link
import dev.ferrobinder.sample.isComplete
import dev.ferrobinder.sample.kt.Progress
import dev.ferrobinder.support.Releases
import dev.ferrobinder.testing.AndroidExtension
import dev.ferrobinder.testing.TestContext
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNull
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith

@ExtendWith(AndroidExtension::class)
class CalcModelTest(private val context: TestContext) {
    @Test
    fun `error is shown until the next request`() = Screen(context).use { screen ->
        screen.model.add(Int.MAX_VALUE, 1)
        assertEquals("2147483647 + 1 overflows", screen.await { it.error != null }.error)

        screen.model.add(12, 12)
        val state = screen.await { it.sum != null }
        assertEquals(24, state.sum)
        assertNull(state.error)
    }

    @Test
    fun `new count replaces the one that runs`() = Screen(context).use { screen ->
        screen.model.countPrimes(10_000_000)
        screen.await { it.progress != null }
        screen.model.countPrimes(100)
        assertEquals(Progress(100, 25), screen.await { it.progress?.isComplete == true }.progress)
    }

    @Test
    @Releases(from = 26, because = "Android does not report a dead binding")
    fun `request made while the service is dead is answered by the next one`() {
        // Without BIND_AUTO_CREATE, the service lives only while this test holds it.
        val passive = object : ContextWrapper(context) {
            override fun bindService(service: Intent, connection: ServiceConnection, flags: Int): Boolean =
                super.bindService(service, connection, 0)
        }
        Screen(passive).use { screen ->
            whileServiceRuns { screen.await { it.link is Link.Connected } }
            screen.await { it.link == Link.Died }
            screen.model.add(1, 2)

            val state = whileServiceRuns { screen.await { it.sum != null } }
            assertEquals(3, state.sum)
            assertTrue((state.link as Link.Connected).isRebound)
        }
    }

    private fun <R> whileServiceRuns(block: () -> R): R = runBlocking {
        context.withService(Intent(context, CalcService::class.java)) { block() }
    }
}
