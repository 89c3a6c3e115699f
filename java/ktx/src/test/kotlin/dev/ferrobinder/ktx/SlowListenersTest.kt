package dev.ferrobinder.ktx

import android.os.Binder
import android.os.IBinder
import android.os.IInterface
import dev.ferrobinder.testing.AndroidExtension
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.collect
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.launch
import kotlinx.coroutines.withContext
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNull
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import java.util.concurrent.CountDownLatch

/** Reports each step as it begins, and stays in the step `stuckIn` until it is released. */
private class Stuck(private val stuckIn: String?) : IInterface {
    private val binder = Binder()
    val steps = Channel<String>(Channel.UNLIMITED)
    val release = CountDownLatch(1)

    override fun asBinder(): IBinder = binder

    private fun step(name: String) {
        steps.trySend(name)
        if (name == stuckIn) release.await()
    }

    fun events(): Flow<Int> = listenerFlow<Stuck, Unit, Int>({ step("add") }, { step("remove") }) { emit -> emit(1) }
}

@ExtendWith(AndroidExtension::class)
class SlowListenersTest {
    private val slowToAdd = Stuck("add")
    private val slowToRemove = Stuck("remove")

    @AfterEach
    fun release() = listOf(slowToAdd, slowToRemove).forEach { it.release.countDown() }

    @Test
    fun `cancelling does not wait for the registration, which is undone when it ends`() = realTimeTest {
        val collector = launch { slowToAdd.events().collect() }
        assertEquals("add", slowToAdd.steps.receive())
        collector.cancelAndJoin()
        assertNull(slowToAdd.steps.tryReceive().getOrNull())
        slowToAdd.release.countDown()
        assertEquals("remove", slowToAdd.steps.receive())
    }

    @Test
    fun `cancelling does not wait for the removal`() = realTimeTest {
        val collector = launch { slowToRemove.events().collect() }
        assertEquals("add", slowToRemove.steps.receive())
        collector.cancelAndJoin()
        assertEquals("remove", slowToRemove.steps.receive())
    }

    @Test
    fun `collector that waits for the removal can be cancelled`() = realTimeTest {
        val collector = launch { slowToRemove.events().first() }
        assertEquals(listOf("add", "remove"), List(2) { slowToRemove.steps.receive() })
        collector.cancelAndJoin()
    }

    @Test
    fun `next listener is added after the last one is removed`() = realTimeTest {
        val collector = launch { slowToAdd.events().collect() }
        assertEquals("add", slowToAdd.steps.receive())
        collector.cancelAndJoin()
        val next = async(start = CoroutineStart.UNDISPATCHED) { slowToAdd.events().first() }
        slowToAdd.release.countDown()
        assertEquals(1, next.await())
        assertEquals(listOf("remove", "add", "remove"), List(3) { slowToAdd.steps.receive() })
    }

    @Test
    fun `stuck service starves neither the IO dispatcher nor another service`() = realTimeTest {
        val collectors = List(300) { launch(start = CoroutineStart.UNDISPATCHED) { slowToAdd.events().collect() } }
        assertEquals("add", slowToAdd.steps.receive())
        assertEquals(1, withContext(Dispatchers.IO) { Stuck(null).events().first() })
        collectors.forEach { it.cancelAndJoin() }
    }

    @Test
    fun `failed removal reaches a collector that waits for it`() = realTimeTest {
        val events = Stuck(null).listenerFlow<Stuck, Unit, Int>({}, { error("kept") }) { emit -> emit(1) }
        assertEquals("kept", assertThrows<IllegalStateException> { events.first() }.message)
    }
}
