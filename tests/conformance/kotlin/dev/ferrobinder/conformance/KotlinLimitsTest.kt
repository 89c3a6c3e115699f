package dev.ferrobinder.conformance

import android.os.BadParcelableException
import android.os.Parcel
import android.os.ParcelFileDescriptor
import android.os.Parcelable
import android.util.SparseArray
import com.sun.management.ThreadMXBean
import data.kt.Heavy
import data.kt.Point
import data.kt.Tree
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.support.NotOnArt
import dev.ferrobinder.testing.AndroidExtension
import names.type.self.kt.None
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertFalse
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import java.io.ObjectInputStream
import java.io.Serializable
import java.lang.management.ManagementFactory
import java.util.concurrent.FutureTask

/** What reading a hostile parcel may cost generated Kotlin, and what it may not do. */
@ExtendWith(AndroidExtension::class)
@Timeout(120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KotlinLimitsTest {
    private class Trap : Serializable {
        @Suppress("unused")
        private fun readObject(stream: ObjectInputStream) {
            stream.defaultReadObject()
            isSprung = true
        }

        companion object {
            private const val serialVersionUID = 1L
            var isSprung = false
        }
    }

    abstract class Broken : Parcelable {
        companion object {
            @JvmField
            val CREATOR: Parcelable.Creator<Broken> = error("provoked by a test")
        }
    }

    private fun assertRefused(cause: String, read: () -> Any?) {
        val message = assertThrows<BadParcelableException> { read() }.message.orEmpty()
        assertTrue(cause in message, message)
    }

    /** Counts all that is allocated, which is more than is ever held at once. */
    private fun assertTooCostly(creator: Parcelable.Creator<*>, parcel: Parcel) {
        val threads = ManagementFactory.getThreadMXBean() as ThreadMXBean
        val read = {
            parcel.setDataPosition(0)
            assertRefused("limit on memory") { creator.createFromParcel(parcel) }
        }
        // The first time loads classes.
        read()
        val before = threads.currentThreadAllocatedBytes
        read()
        val allocated = threads.currentThreadAllocatedBytes - before
        assertTrue(allocated < (1 shl 20) + 40L * parcel.dataSize(), "$allocated bytes for ${parcel.dataSize()}")
    }

    private fun call(code: Int, write: Parcel.() -> Unit) =
        Raw.call(KotlinService(), IConformance.DESCRIPTOR, code, write)

    @Test
    @NotOnArt(because = "it has no ThreadMXBean to count allocations")
    fun largeParcelablesThatAreSmallOnTheWireAreRefused() {
        val parcel = parcelOf {
            writeSized {
                writeInt(MANY)
                repeat(MANY) { writeInts(1, 4) }
            }
        }
        assertTooCostly(Heavy.Load.CREATOR, parcel)
    }

    @Test
    fun parcelablesInAnUntypedListShareOneLimit() {
        val parcel = parcelOf {
            writeSized {
                writeInts(0, 0, 1000)
                val load = parcelOf {
                    writeString(Heavy.Load::class.java.name)
                    writeInts(8 + 100 * 8, 100, *IntArray(200) { if (it % 2 == 0) 1 else 4 })
                }
                repeat(1000) {
                    writeTag(PARCELABLE_TAG, load.dataSize())
                    appendFrom(load, 0, load.dataSize())
                }
            }
        }
        assertRefused("limit on memory") { None.CREATOR.createFromParcel(parcel) }
    }

    @Test
    @NotOnArt(because = "it has no ThreadMXBean to count allocations")
    fun listsThatEachClaimTheRestOfTheParcelAreRefused() {
        fun Parcel.writeTree(levels: Int): Unit = writeSized {
            writeInts(0, 0, MANY, 1)
            if (levels > 1) writeTree(levels - 1) else writeInts(*IntArray(MANY))
        }
        assertTooCostly(Tree.CREATOR, parcelOf { writeTree(45) })
    }

    @Test
    fun ordinaryValuesAreReadHoweverMany() {
        val forest = Tree(others = List(MANY) { Tree() })
        assertEquals(forest, forest.readAs(Tree.CREATOR))
    }

    @Test
    fun outArrayMayTakeFourMebibytes() {
        assertEquals(1 shl 20, call(FILL) { writeInts(1 shl 20, 0) }.readInt())
        assertRefused("the limit is 1048576") { call(FILL) { writeInts((1 shl 20) + 1, 0) } }
    }

    @Test
    fun deepestValueFitsASmallStack() {
        fun nested(depth: Int) = generateSequence(Tree()) { Tree(others = listOf(it)) }.elementAt(depth - 1)
        val (deepest, tooDeep) = nested(50) to parcelOf(nested(51))
        val work = FutureTask {
            val read = deepest.readAs(Tree.CREATOR)
            assertEquals(deepest, read)
            assertEquals(deepest.hashCode() to "$deepest", read.hashCode() to "$read")
            assertRefused("more than 50 deep") { Tree.CREATOR.createFromParcel(tooDeep) }
        }
        Thread(null, work, "small stack", 256L shl 10).start()
        work.get()
    }

    @Test
    fun classNameInAnUntypedListLoadsNothingButAParcelable() {
        val allowed = None(Value = listOf(listOf(Point(1, 2)), 'c'))
        assertEquals(allowed, allowed.readAs(None.CREATOR))
        assertRefused("is not a Parcelable") { None(Value = listOf(listOf(Trap()))).readAs(None.CREATOR) }
        assertFalse(Trap.isSprung)
    }

    @Test
    fun classThatCannotBeInitializedOnlyFailsTheRead() {
        val name = parcelOf { writeString(Broken::class.java.name) }
        val parcel = parcelOf {
            writeSized {
                writeInts(0, 0, 1)
                writeTag(PARCELABLE_TAG, name.dataSize())
                appendFrom(name, 0, name.dataSize())
            }
        }
        assertRefused("ExceptionInInitializerError") { None.CREATOR.createFromParcel(parcel) }
    }

    @Test
    fun failedReadClosesTheDescriptorsInsideOtherValues() {
        val (readEnd, writeEnd) = ParcelFileDescriptor.createPipe()
        val cargo = dev.ferrobinder.conformance.kt.Cargo(file = writeEnd)
        val values = listOf(listOf(cargo), mapOf(cargo to cargo), SparseArray<Any>().apply { put(1, cargo) })
        val parcel = parcelOf {
            writeSized {
                writeInts(0, 0, values.size + 1)
                writeEnd.use { values.forEach(::writeValue) }
                writeInt(UNKNOWN_TAG)
            }
        }
        assertRefused("element 3") { None.CREATOR.createFromParcel(parcel) }
        parcel.recycle()
        assertEquals("", Pipes.drain(readEnd))
    }

    private companion object {
        const val MANY = 100_000
        const val PARCELABLE_TAG = 4
        const val UNKNOWN_TAG = 99
        const val FILL = 11
    }
}
