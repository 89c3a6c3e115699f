package dev.ferrobinder.conformance

import android.os.Binder
import android.os.Parcel
import android.os.ParcelFileDescriptor
import dev.ferrobinder.conformance.kt.Cargo
import dev.ferrobinder.conformance.kt.ICallback
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.conformance.kt.IProbe
import dev.ferrobinder.conformance.kt.IRelays
import dev.ferrobinder.conformance.kt.Scalars
import dev.ferrobinder.ktx.aidl.AidlProxy
import dev.ferrobinder.ktx.aidl.InternalAidlApi
import dev.ferrobinder.ktx.aidl.Out
import dev.ferrobinder.ktx.aidl.ParcelWriter
import dev.ferrobinder.ktx.aidl.References
import dev.ferrobinder.testing.AndroidExtension
import org.junit.jupiter.api.Assertions.assertArrayEquals
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith

/** Generated Kotlin calls Rust in its own process without a `Parcel`. */
@ExtendWith(AndroidExtension::class)
class KotlinDirectCallTest {
    private val service = IConformance.from(Rust.binder("service"))

    /** Empties the framework's pool, where a parcel that the call obtains would end up. */
    private fun usesAParcel(call: () -> Unit): Boolean {
        val drained = List(pooledParcels()) { Parcel.obtain() }
        call()
        return (pooledParcels() > 0).also { drained.forEach(Parcel::recycle) }
    }

    /** The pool is an array in older releases, and a linked list since. */
    private fun pooledParcels(): Int {
        fun field(name: String) = Parcel::class.java.getDeclaredField(name).apply { isAccessible = true }.get(null)
        return (field("sOwnedPool") as? Array<*>)?.count { it != null } ?: field("sOwnedPoolSize") as Int
    }

    @Test
    fun onlyAReplyWithObjectsUsesAParcel() {
        val numbers = IntArray(1024) { it }
        assertEquals(false, usesAParcel { assertArrayEquals(numbers, service.echoInts(numbers)) })
        assertEquals(true, usesAParcel { service.echoBinder(service.asBinder()) })
    }

    @Test
    fun listenerReachesRustWithoutAParcel() {
        val triple = service.newMultiplier(3)
        service.factorOf(triple)
        assertEquals(false, usesAParcel { assertEquals(3, service.factorOf(triple)) })
    }

    @Test
    fun descriptorReachesRustWithoutAParcelAndStaysTheCallers() = Pipes.of("text").use { pipe ->
        Pipes.of("").use(service::readAll)
        assertEquals(false, usesAParcel { assertEquals("text", service.readAll(pipe)) })
        assertEquals("", service.readAll(pipe))
    }

    @Test
    fun objectsSurviveALaterValueThatOnlyTheFrameworkWrites() {
        val (source, sink) = ParcelFileDescriptor.createReliablePipe()
        val cargo = Cargo(first = Binder(), front = ByteArray(99), middle = Binder(), file = source, last = Binder())
        val echoed = service.echoCargo(cargo)
        assertEquals(cargo.run { listOf(first, middle, last) }, echoed.run { listOf(first, middle, last) })
        assertEquals(true, echoed.file?.canDetectErrors())
        listOf(source, sink, echoed.file).forEach { it?.close() }
    }

    @OptIn(InternalAidlApi::class)
    @Test
    fun callThatIsNotSentOrIsRefusedLeavesNoCopyOfADescriptor() {
        val (source, sink) = ParcelFileDescriptor.createPipe()
        val codec = References.parcelable(ParcelFileDescriptor.CREATOR)
        val proxy = object : AidlProxy(service.asBinder(), IConformance.DESCRIPTOR) {
            fun send(more: ParcelWriter.() -> Unit) = call(9999, { write(sink, codec).also { more() } }, {})
        }
        assertThrows<IllegalStateException> { proxy.send { error("cannot be written") } }
        assertThrows<UnsupportedOperationException> { proxy.send {} }
        assertThrows<UnsupportedOperationException> { proxy.send { write("text", References.charSequence) } }
        sink.close()
        assertEquals("", Pipes.drain(source))
    }

    @Test
    fun rustSeesTheIdentityThatAParcelWouldBring() {
        val google = Rust.service()
        assertEquals(STRANGER to STRANGER, asStranger { google.callingUid() to google.callingPid() })
        assertEquals(STRANGER to STRANGER, asStranger { service.callingUid() to service.callingPid() })
    }

    @Test
    fun callForAnotherInterfaceIsRefused() {
        assertThrows<SecurityException> { ICallback.from(service.asBinder()).apply(1) }
    }

    @Test
    fun replyLongerThanTheBufferArrivesWithoutAParcel() {
        val squares = Out(IntArray(40_000))
        assertEquals(false, usesAParcel { service.fill(squares, Out(emptyList()), Out(Scalars())) })
        assertArrayEquals(IntArray(40_000) { it * it }, squares.value)
    }

    @Test
    fun callFromInsideRustLeavesTheOuterReplyAlone() {
        val inner = object : IConformance.Stub(), IConformance by service {
            override fun asBinder() = this

            override fun echoString(text: String?) = service.echoString("x".repeat(1000) + text)?.drop(999)
        }
        val throughRust = IRelays.from(Rust.binder("relays")).relayTo(inner)
        assertEquals("xouter", throughRust.echoString("outer"))
    }

    @Test
    fun panicIsTheExceptionThatGooglesProxyThrows() {
        val expected = assertThrows<RuntimeException> { Rust.probe().panic("provoked by a test") }
        val thrown = assertThrows<RuntimeException> { IProbe.from(Rust.binder("probe")).panic("provoked by a test") }
        assertEquals("$expected", "$thrown")
    }

    @OptIn(InternalAidlApi::class)
    @Test
    fun unknownCodeIsUnsupported() {
        val newer = object : AidlProxy(service.asBinder(), IConformance.DESCRIPTOR) {
            fun addedLater() = call(9999, {}, {})
        }
        assertThrows<UnsupportedOperationException> { newer.addedLater() }
    }
}
