package dev.ferrobinder.conformance

import android.content.Intent
import android.os.Binder
import android.os.Bundle
import android.os.IBinder
import android.os.Parcel
import android.os.Parcelable
import android.text.SpannableString
import android.text.Spanned
import android.text.style.UnderlineSpan
import calls.kt.IDirections
import calls.kt.IGuarded
import calls.kt.IObjects
import calls.kt.IValues
import data.kt.Color
import data.kt.Defaults
import data.kt.Handles
import data.kt.Point
import data.kt.Shape
import dev.ferrobinder.conformance.kt.Cargo
import dev.ferrobinder.conformance.kt.ICallback
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.ktx.aidl.Out
import dev.ferrobinder.testing.AndroidExtension
import names.type.self.kt.None
import org.junit.jupiter.api.Assertions.assertArrayEquals
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertNotEquals
import org.junit.jupiter.api.Assertions.assertNull
import org.junit.jupiter.api.Assertions.assertSame
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import store.kt.IStore
import store.kt.IWarehouse
import java.io.IOException

/** What the conformance interface lacks, from generated Kotlin to generated Kotlin. */
@ExtendWith(AndroidExtension::class)
class KotlinCallsTest {
    /** Hides the service's class, so that `from` makes a proxy. */
    private fun IBinder.disguised() = object : Binder() {
        override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int) =
            this@disguised.transact(code, data, reply, flags)
    }

    private val directions = object : IDirections.Stub() {
        override fun copy(source: IntArray, target: Out<IntArray>, doubled: Out<IntArray>): Int {
            source.copyInto(target.value)
            doubled.value = doubled.value.map { it * 2 }.toIntArray()
            return source.size
        }

        override fun fill(names: Out<List<String>>, point: Out<Point>, grid: Out<List<LongArray>>) {
            names.value += "new"
            grid.value[1][0] = 5
        }

        override fun shift(point: Out<Point>) = throw IOException("no code for this")

        override fun fillNullable(names: Out<List<String?>?>) {
            names.value = names.value?.mapIndexed { index, name -> name ?: "$index" }
        }
    }.let { IDirections.from(it.disguised()) }

    @Test
    fun resultComesBeforeTheArgumentsThatAreSentBack() {
        val (target, doubled) = Out(IntArray(3)) to Out(intArrayOf(4))
        assertEquals(2, directions.copy(intArrayOf(1, 2), target, doubled))
        assertArrayEquals(intArrayOf(1, 2, 0), target.value)
        assertArrayEquals(intArrayOf(8), doubled.value)
    }

    @Test
    fun outArgumentsStartEmptyInTheService() {
        val (names, point, grid) = Triple(Out(listOf("old")), Out(Point(1, 2)), Out(emptyList<LongArray>()))
        directions.fill(names, point, grid)
        assertEquals(listOf("new") to Point(), names.value to point.value)
        assertEquals(listOf(listOf(0L, 0L), listOf(5L, 0L)), grid.value.map(LongArray::toList))
    }

    @Test
    fun nullableOutArrayKeepsItsLengthOrItsNull() {
        assertNull(Out<List<String?>?>(null).also(directions::fillNullable).value)
        assertEquals(listOf("0", "1"), Out<List<String?>?>(listOf("a", "b")).also(directions::fillNullable).value)
    }

    @Test
    fun exceptionWithoutACodeIsNamedAndLeavesArgumentsAlone() {
        val point = Out(Point(1, 2))
        val thrown = assertThrows<IllegalStateException> { directions.shift(point) }
        assertEquals("java.io.IOException: no code for this", thrown.message)
        assertEquals(Point(1, 2), point.value)
    }

    @Test
    fun exceptionReplacesAReplyThatAlreadyHoldsABinder() {
        val closed = Pipes.of("").apply { close() }
        val service = object : IConformance.Stub(), IConformance by KotlinService() {
            override fun asBinder() = this

            override fun echoCargo(cargo: Cargo) = Cargo(first = Binder(), file = closed)
        }
        assertThrows<RuntimeException> { IConformance.from(service.disguised()).echoCargo(Cargo()) }
    }

    @Test
    fun permissionsAreEnforcedInOneProcessToo() {
        fun service(vararg granted: String) = IGuarded.from(
            object : IGuarded.Stub({ it in granted }) {
                override fun open() = 0

                override fun one() = 1

                override fun all() = 2

                override fun any() = 3
            },
        )
        fun IGuarded.allowed() = listOf(::open, ::one, ::all, ::any).mapNotNull { runCatching(it).getOrNull() }
        assertEquals(listOf(0), service().allowed())
        assertEquals(listOf(0, 1), service("CAMERA").allowed())
        assertEquals(listOf(0, 3), service("INTERNET").allowed())
        assertEquals(listOf(0, 1, 2, 3), service("CAMERA", "INTERNET").allowed())
        val refusal = assertThrows<SecurityException> { service().any() }
        assertEquals("uid ${Binder.getCallingUid()} needs the permission VIBRATE or INTERNET", refusal.message)
    }

    @Test
    fun newerClientLearnsTheVersionOfAnOlderService() {
        val old = object : IStore.Stub() {
            override fun put(item: IStore.Item, count: Int) = item.id * count
        }
        val client = IWarehouse.from(old)
        assertEquals(1 to "old", client.getInterfaceVersion() to client.getInterfaceHash())
        assertEquals(6, client.put(IWarehouse.Item(id = 2), 3))
        val thrown = assertThrows<UnsupportedOperationException> { client.clear() }
        assertEquals("`store.IStore` has no method with code 2", thrown.message)
    }

    @Test
    fun constantsAndDefaultsKeepTheirValues() {
        val read = Defaults().readAs(Defaults.CREATOR)
        assertEquals(Defaults(), read)
        assertNotEquals(Defaults(grid = List(2) { IntArray(3) }), read)
        assertEquals('\'' to "héllo", read.letter to read.text)
        assertEquals(Long.MIN_VALUE to -2.5e300, read.least to read.fine)
        assertEquals(listOf(Color.GREEN) to (1L shl 40), read.colors to read.distance.value)
        assertEquals("say \"hi\"\n*/ {}", IValues.GREETING)
    }

    @Test
    fun objectsInFieldsKeepTheirIdentityAndTheirFile() {
        val listener = object : IObjects.IListener.Stub() {
            override fun onEvent(event: Int) = Unit
        }
        val sent = Handles(listeners = listOf(null, listener), named = mapOf("a" to listener), raw = Pipes.of("raw"))
        assertEquals(Parcelable.CONTENTS_FILE_DESCRIPTOR, sent.describeContents())
        val read = sent.readAs(Handles.CREATOR)
        assertEquals(sent.copy(raw = null), read.copy(raw = null))
        assertEquals("raw", Pipes.drain(read.raw))
    }

    @Test
    @Suppress("DEPRECATION") // The getter that takes a class needs API 33.
    fun frameworkValuesTravelInsideAParcelableInsideABundle() {
        val styled = SpannableString("text").apply { setSpan(UnderlineSpan(), 0, 2, 0) }
        val bundle = Bundle().apply {
            putParcelable("none", None(Value = listOf(null, 1L, Point(3, 4), Intent("act")), text = styled))
            putParcelable("union", Shape.Radius())
        }.readAs(Bundle.CREATOR).apply { classLoader = None::class.java.classLoader }
        val read = bundle.getParcelable<None>("none")!!
        assertEquals(listOf(null, 1L, Point(3, 4)), read.Value.take(3))
        assertEquals("act", (read.Value[3] as Intent).action)
        assertEquals(2, (read.text as Spanned).nextSpanTransition(0, 4, UnderlineSpan::class.java))
        assertEquals(Shape.Radius(7), bundle.getParcelable<Shape>("union"))
    }

    @Test
    fun localServiceIsItselfAndProxiesOfOneBinderAreEqual() {
        val (local, rust) = KotlinService() to Rust.binder("service")
        assertSame(local, IConformance.from(local))
        assertEquals(1, setOf(IConformance.from(rust), IConformance.from(rust)).size)
        assertNotEquals(IConformance.from(rust), ICallback.from(rust))
    }
}
