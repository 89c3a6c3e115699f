package dev.ferrobinder.conformance

import android.os.Binder
import android.os.IBinder
import android.os.Parcel
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.testing.AndroidExtension
import features.kt.IVault
import org.junit.jupiter.api.Assertions.assertArrayEquals
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.extension.ExtendWith
import java.nio.ByteBuffer

private const val FLAG_CLEAR_BUF = 0x20
private const val LETTER = 'Q'

/** Each fits another buffer: a frame's first, a mailbox, a frame that has grown, and none that is kept. */
private val LENGTHS = listOf(100, 400, 3_000, 40_000)

/** `@SensitiveData`, judged by searching the buffers that outlive a call. */
@ExtendWith(AndroidExtension::class)
class SensitiveDataTest {
    private val rust = IVault.from(Rust.binder("vault"))

    private class KotlinVault : IVault.Stub() {
        val flags = mutableListOf<Int>()

        override fun echo(secret: String) = secret

        override fun join(parts: List<String>) = parts.joinToString("")

        override fun echoBeside(binder: IBinder?, secret: ByteArray?) = secret

        override fun echoThrough(other: IVault, secret: String) = other.echo(secret)

        override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int): Boolean {
            this.flags += flags
            return super.onTransact(code, data, reply, flags)
        }
    }

    /** Hides what kind of binder [target] is, so that calls to it take parcels. */
    private class Hidden(private val target: IBinder) : Binder() {
        override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int) =
            target.transact(code, data, reply, flags)
    }

    @Test
    fun kotlinAndRustCallersSetTheFlag() {
        val kotlin = KotlinVault()
        IVault.from(Hidden(kotlin)).echo("from Kotlin")
        rust.echoThrough(kotlin, "from Rust")
        assertEquals(listOf(FLAG_CLEAR_BUF, FLAG_CLEAR_BUF), kotlin.flags)
    }

    @Test
    fun noRouteLeavesACopy() {
        val kotlin = KotlinVault()
        for (vault in listOf(rust, IVault.from(Hidden(rust.asBinder())), IVault.from(Hidden(kotlin)))) {
            for (secret in LENGTHS.map("$LETTER"::repeat)) {
                val bytes = secret.toByteArray()
                assertEquals(0, copiesAfter { assertEquals(secret, vault.echo(secret)) })
                assertEquals(0, copiesAfter { assertEquals(secret + secret, vault.join(listOf(secret, secret))) })
                assertEquals(0, copiesAfter { assertArrayEquals(bytes, vault.echoBeside(kotlin, bytes)) })
                assertEquals(0, copiesAfter { assertEquals(secret, vault.echoThrough(kotlin, secret)) })
            }
        }
    }

    @Test
    fun ordinaryCallLeavesCopiesThatTheSearchFinds() {
        val ordinary = IConformance.from(Rust.binder("service"))
        val copies = copiesAfter { ordinary.echoString("$LETTER".repeat(LENGTHS.first())) }
        assertEquals(true, copies >= 2, "$copies")
    }

    /** Counts in the buffers from before [call] too, which it may have outgrown. */
    private fun copiesAfter(call: () -> Unit): Int {
        val before = buffers().onEach { it.erase() }
        call()
        return (before + buffers()).distinctBy(System::identityHashCode).count { it.holdsSecret() }
    }

    private fun buffers(): List<Any> {
        val frames = (staticField("ktx.aidl.Frame", "spares") as ThreadLocal<*>).get() as List<*>
        val toRust = (staticField("RustCalls", "OF_THREAD") as ThreadLocal<*>).get()
        val fromRust = staticField("LentMailbox", "all") as Array<*>
        val mailboxes = (fromRust.toList() + toRust).filterNotNull().map { it.field("mailbox") }
        return frames.filterNotNull().flatMap { listOf(it.field("array"), it.field("chars")) } +
            mailboxes.flatMap { listOf(it.field("array"), it.field("bytes")) }
    }

    private fun Any.erase() {
        when (this) {
            is ByteArray -> fill(0)
            is CharArray -> fill(' ')
            else -> (this as ByteBuffer).duplicate().clear().put(ByteArray(capacity()))
        }
    }

    private fun Any.holdsSecret(): Boolean = when (this) {
        is ByteArray -> count { it == LETTER.code.toByte() } > 8
        is CharArray -> count { it == LETTER } > 8
        else -> ByteArray((this as ByteBuffer).capacity()).also { duplicate().clear().get(it) }.holdsSecret()
    }

    private fun Any.field(name: String): Any = javaClass.getDeclaredField(name).apply { isAccessible = true }.get(this)

    private fun staticField(owner: String, name: String): Any =
        Class.forName("dev.ferrobinder.$owner").getDeclaredField(name).apply { isAccessible = true }.get(null)
}
