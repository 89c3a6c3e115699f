@file:OptIn(ExperimentalTime::class)

package dev.ferrobinder.traits

import android.content.ComponentName
import android.net.Uri
import android.os.BadParcelableException
import android.os.Binder
import android.os.Bundle
import android.os.IBinder
import android.os.ParcelFileDescriptor
import dev.ferrobinder.Blob
import dev.ferrobinder.ktx.aidl.Some
import dev.ferrobinder.testing.AndroidExtension
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assertions.assertArrayEquals
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNull
import org.junit.jupiter.api.Assertions.assertSame
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import shapes.kt.IRuler
import java.io.File
import java.math.BigInteger
import kotlin.time.Duration
import kotlin.time.Duration.Companion.days
import kotlin.time.Duration.Companion.seconds
import kotlin.time.ExperimentalTime
import kotlin.time.Instant

private const val TABLE = 4
private const val DURATION = 5

@ExtendWith(AndroidExtension::class)
abstract class MirrorSuite {
    abstract val binder: IBinder

    private val mirror by lazy { Mirror.from(binder) }

    @Test
    fun everyPlainTypeComesBack() {
        val other = sample.copy(patch = Some("x"), noInt = -1, noNote = note, time = Instant.DISTANT_FUTURE)
        for (value in listOf(sample, other, sample.copy(patch = null, someTexts = null))) {
            assertEquals(value, mirror.everything(value))
        }
    }

    @Test
    fun wholeArgumentsComeBack() {
        assertNull(mirror.optional(null))
        assertEquals(0u, mirror.optional(0u))
        val table = mapOf<UShort, List<String>>(UShort.MAX_VALUE to listOf("a", "b"), UShort.MIN_VALUE to emptyList())
        assertEquals(table, mirror.table(table))
        for (time in listOf(Duration.ZERO, 365_000.days, Duration.INFINITE)) assertEquals(time, mirror.duration(time))
        assertEquals(Kind.VOICE_MEMO, mirror.kind(Kind.VOICE_MEMO))
    }

    @Test
    fun objectsKeepTheirIdentity() {
        val file = File.createTempFile("traits", null).apply { writeText("tea") }
        val ruler = object : IRuler.Stub() {
            override fun measure() = 30
        }
        val sent = Objects(
            binder = Binder(),
            listeners = listOf(Recorder()),
            ruler = ruler,
            files = mapOf(7 to ParcelFileDescriptor.open(file, ParcelFileDescriptor.MODE_READ_ONLY)),
            blob = Blob.copyOf(byteArrayOf(1, 2)),
            bundle = Bundle().apply { putInt("cups", 2) },
            uri = Uri.parse("content://notes/1"),
            component = ComponentName("a.b", "a.b.C"),
            label = "label",
        )
        file.delete()
        val back = mirror.objects(sent)
        assertSame(sent.binder, back.binder)
        assertSame(sent.listeners.single(), back.listeners.single())
        assertSame(ruler, back.ruler)
        assertEquals("tea", ParcelFileDescriptor.AutoCloseInputStream(back.files[7]).use { it.reader().readText() })
        assertArrayEquals(byteArrayOf(1, 2), back.blob.use { it.toByteArray() })
        assertEquals(2, back.bundle.getInt("cups"))
        assertEquals(listOf(sent.uri, sent.component, "label"), listOf(back.uri, back.component, "${back.label}"))
    }

    @Test
    fun typedErrorIsThrownWithItsFieldsAndItsMessage() = runBlocking {
        assertEquals(listOf(Note(0u, "tea"), Note(1u, "tea")), mirror.find("tea", limit = 2u))
        val locked = assertThrows<NotesError.Locked> { mirror.find("", limit = null) }
        assertEquals(2.seconds, locked.retryAfter)
        assertEquals("locked for 2s", locked.message)
    }

    @Test
    fun eachKindOfErrorComesBack() {
        mirror.fail(null)
        assertThrows<NotesError.Missing> { mirror.fail(NotesError.Missing()) }
        val refused = assertThrows<NotesError.Refused> { mirror.fail(NotesError.Refused("no", 3u)) }
        assertEquals("no" to 3u, refused.message to refused.cause_)
        assertEquals("disk", assertThrows<NotesError.Io> { mirror.fail(NotesError.Io("disk")) }.value)
        val quota = assertThrows<NotesError.Quota> { mirror.fail(NotesError.Quota(QuotaError.Over(4u))) }
        assertEquals(4u, (quota.value as QuotaError.Over).value)
    }

    @Test
    fun streamGoesInAndComesOutOfAResult() = runBlocking {
        assertEquals(sample.changes, mirror.replay(sample.changes.asFlow()).toList())
    }

    @Test
    fun onewayMethodCallsBack() {
        val recorder = Recorder()
        mirror.tell(recorder, Change.Moved(1u, 2u))
        assertEquals(listOf(Change.Moved(1u, 2u)), recorder.changes)
    }

    @Test
    fun suspendingFormHasEveryMethod() = runBlocking {
        val suspending = Mirror.Suspending.from(binder)
        assertEquals(5u, suspending.optional(5u))
        assertEquals(
            "gone",
            assertThrows<NotesError> { suspending.fail(NotesError.Io("gone")) }.let {
                (it as NotesError.Io).value
            },
        )
    }

    @Test
    fun valueThatRustCannotHoldIsRefusedBeforeItIsSent() {
        assertThrows<IllegalArgumentException> { mirror.duration((-1).seconds) }
        assertThrows<IllegalArgumentException> { mirror.wide(BigInteger.ONE.shiftLeft(128)) }
        assertThrows<IllegalArgumentException> { mirror.wide(BigInteger.ONE.negate()) }
        assertThrows<IllegalArgumentException> { mirror.kind(Kind.UNKNOWN) }
        assertThrows<BadParcelableException> { mirror.everything(sample.copy(digest = ByteArray(4))) }
    }

    @Test
    fun serviceRefusesWhatItsTypeCannotHold() {
        fun refusal(vararg keys: Int) = assertThrows<BadParcelableException> {
            binder.send(TABLE) {
                writeInt(keys.size)
                for (key in keys) writeBlock { intArrayOf(key, 0).forEach(::writeInt) }
            }
        }.message
        assertEquals("argument `value` of `table`: element 0: its key: 65536 does not fit `u16`", refusal(65_536))
        assertEquals("argument `value` of `table`: element 2 has the key of an earlier one", refusal(1, 2, 1))
        val nanos = assertThrows<BadParcelableException> {
            binder.send(DURATION) { writeBlock { intArrayOf(0, 0, 1_000_000_000).forEach(::writeInt) } }
        }
        assertEquals("argument `value` of `duration`: 1000000000 does not fit `nanos`", nanos.message)
    }

    @Test
    fun nestingIsLimited() {
        val deep = generateSequence(Tree(emptyList())) { Tree(emptyList(), it) }.elementAt(60)
        assertThrows<BadParcelableException> { mirror.everything(sample.copy(tree = deep)) }
    }

    private class Recorder : Listener.Stub() {
        val changes = ArrayList<Change>()

        override fun onChange(change: Change) {
            changes += change
        }
    }
}

class RustMirrorTest : MirrorSuite() {
    override val binder by lazy { rust("mirror") }
}

/** Kotlin calls Rust, whose client calls Kotlin. */
class RelayedMirrorTest : MirrorSuite() {
    override val binder: IBinder by lazy { Worker.from(rust("worker")).relay(KotlinMirror()).asBinder() }
}

class KotlinMirrorTest : MirrorSuite() {
    override val binder by lazy { opaque(KotlinMirror()) }
}
