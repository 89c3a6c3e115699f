package dev.ferrobinder.conformance

import android.os.Binder
import android.os.ParcelFileDescriptor
import dev.ferrobinder.conformance.kt.ICallback
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.testing.AndroidExtension
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.delay
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.extension.ExtendWith
import java.util.concurrent.CountDownLatch

@ExtendWith(AndroidExtension::class)
@Timeout(60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KotlinSuspendTest {
    /** The caller has one thread, so it can only cancel if the call has left that thread free. */
    @Test
    fun cancelledCallerResumesAtOnceAndTheLateReplyIsClosed() = runBlocking {
        val (readEnd, writeEnd) = ParcelFileDescriptor.createPipe()
        val (entered, released) = CompletableDeferred<Unit>() to CountDownLatch(1)
        val stuck = object : IConformance.Stub(), IConformance by KotlinService() {
            override fun asBinder() = this

            override fun pipeOf(text: String): ParcelFileDescriptor {
                entered.complete(Unit)
                released.await()
                return writeEnd
            }
        }
        val caller = launch { IConformance.Suspending.from(stuck).pipeOf("") }
        entered.await()
        caller.cancelAndJoin()
        released.countDown()
        assertEquals("", Pipes.drain(readEnd))
    }

    @Test
    fun serviceStillKnowsItsCallerAfterSuspending() {
        val service = object : ICallback.Suspending.Stub() {
            override suspend fun apply(value: Int): Int {
                delay(1)
                return Binder.getCallingUid()
            }
        }
        assertEquals(STRANGER, asStranger { ICallback.from(service).apply(0) })
    }
}
