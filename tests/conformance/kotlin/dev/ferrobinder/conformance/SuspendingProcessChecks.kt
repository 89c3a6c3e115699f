package dev.ferrobinder.conformance

import android.os.StrictMode
import dalvik.system.BlockGuard
import dev.ferrobinder.conformance.kt.ICallback
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.conformance.kt.ISuspenders
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.launch
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows
import java.util.concurrent.CountDownLatch

/** What [SuspendingCallTest] holds in one process, with Google's Java in another. */
@Timeout(120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SuspendingProcessChecks {
    private val binder = Libbinder.find(OtherJvm.JAVA_SERVICE)
    private val service = IConformance.Suspending.from(binder)

    /** A stub passes its thread's policy on to the callback. */
    @Test
    fun callersPolicyStaysBehind() = suspendTest {
        val detectsNetwork = object : ICallback.Stub() {
            override fun apply(value: Int) = BlockGuard.getThreadPolicy().policyMask and DETECT_NETWORK
        }
        StrictMode.setThreadPolicy(StrictMode.ThreadPolicy.Builder().detectNetwork().penaltyDeathOnNetwork().build())
        assertEquals(0, service.callBack(detectsNetwork, 0))
        assertEquals(DETECT_NETWORK, IConformance.from(binder).callBack(detectsNetwork, 0))
    }

    @Test
    fun stuckProcessStarvesNoOther() = suspendTest {
        val (entries, released) = Entries() to CountDownLatch(1)
        val stuck = object : ICallback.Stub() {
            override fun apply(value: Int) = entries.apply(value).also { released.await() }
        }
        val calls = List(129) { launch { service.callBack(stuck, 0) } }
        entries.await(Libbinder.THREADS)
        calls.forEach { it.cancelAndJoin() }
        val healthy = ISuspenders.Suspending.from(Libbinder.find(Peers.SUSPENDERS))
        assertEquals(0, healthy.holder(blocks = true).holding())
        released.countDown()
        assertEquals("free again", service.echoString("free again"))
    }

    @Test
    fun traceNamesTheMethod() = suspendTest {
        val failure = assertThrows<IllegalArgumentException> { service.fail(-3, "full") }
        assertTrue(failure.stackTrace.any { it.className == IConformance.DESCRIPTOR && it.methodName == "fail" })
    }

    private companion object {
        const val DETECT_NETWORK = 4
    }
}
