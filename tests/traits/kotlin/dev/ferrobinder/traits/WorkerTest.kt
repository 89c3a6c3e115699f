package dev.ferrobinder.traits

import android.os.BadParcelableException
import dev.ferrobinder.testing.AndroidExtension
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeout
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import kotlin.time.Duration.Companion.milliseconds
import kotlin.time.Duration.Companion.seconds

private const val DESCRIBE = 5

@ExtendWith(AndroidExtension::class)
class WorkerTest {
    private val worker by lazy { Worker.from(rust("worker")) }

    @Test
    fun eachLanguageReadsWhatTheOtherMeans() {
        assertEquals(sample, worker.sample())
        worker.expectSample(sample)
        assertThrows<IllegalArgumentException> { worker.expectSample(sample.copy(someInt = null)) }
    }

    @Test
    fun argumentsAreLent() {
        assertEquals(
            """[1, 255] ["tea"] Some("x") Some(9)""",
            worker.describe(byteArrayOf(1, -1), listOf(note), "x", 9u),
        )
        assertEquals("[] [] None None", worker.describe(ByteArray(0), emptyList(), null, null))
    }

    @Test
    fun fieldWithoutADefaultMustBeThere() {
        val refusal = assertThrows<BadParcelableException> {
            worker.asBinder().send(DESCRIBE) {
                intArrayOf(0, 1).forEach(::writeInt)
                writeBlock { writeLong(1) }
            }
        }
        val place = "argument `notes` of `describe`: element 0: field `Note.title`"
        assertEquals("$place: the peer has left it out, and it has no default", refusal.message)
    }

    @Test
    fun sourceOfAnErrorCrossesAsItsText() {
        val error = assertThrows<NotesError.NotANumber> { worker.parse("tea") }
        assertEquals("invalid digit found in string", error.value)
        assertEquals(error.value, error.message)
    }

    @Test
    fun rustSeesKotlinsErrorApartFromAnyOtherFailure() {
        fun seen(failure: Exception) = worker.observe(object : KotlinMirror() {
            override fun fail(error: NotesError?) = throw failure
        })
        assertEquals("Err(Locked { retry_after: 1.5s })", seen(NotesError.Locked(1.5.seconds)))
        assertEquals("no answer: SecurityException: not you", seen(SecurityException("not you")))
        assertTrue(seen(NotesError.NotANumber("half")).endsWith("field `NotesError.NotANumber.0`: half"))
    }

    @Test
    fun panicIsNoTypedError() {
        assertTrue("out of tea" in assertThrows<IllegalStateException> { worker.crash() }.message!!)
    }

    @Test
    fun streamNeedsNoResult() = runBlocking {
        assertEquals(List(3000) { it.milliseconds }, worker.ticks(3000u).toList())
    }

    @Test
    fun cancellingDropsTheFuture() = runBlocking {
        withTimeout(30.seconds) {
            val call = launch { worker.hang() }
            while (worker.hanging() == 0uL) delay(1)
            call.cancelAndJoin()
            while (worker.hanging() != 0uL) delay(1)
        }
    }

    @Test
    fun eachPermissionIsNeededInEitherLanguage() {
        val kotlin = object : Vault.Stub({ it.endsWith("CAMERA") }) {
            override fun look() = true

            override fun record() = true
        }
        for (vault in listOf(rust("vault"), kotlin).map(Vault::from)) {
            assertTrue(vault.look())
            val refusal = assertThrows<SecurityException> { vault.record() }
            assertTrue(refusal.message!!.endsWith("needs the permission android.permission.RECORD_AUDIO"))
        }
    }
}
