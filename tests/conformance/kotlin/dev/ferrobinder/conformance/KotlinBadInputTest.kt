package dev.ferrobinder.conformance

import android.media.audio.common.kt.AudioDeviceAddress
import android.os.BadParcelableException
import android.os.Binder
import android.os.Parcel
import android.os.ParcelFileDescriptor
import android.os.Parcelable
import data.kt.Defaults
import data.kt.Shape
import data.kt.Tree
import dev.ferrobinder.conformance.kt.Cargo
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.testing.AndroidExtension
import foreign.kt.Plugin
import names.type.self.kt.None
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.Timeout
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import kotlin.random.Random

/** Generated Kotlin refuses what Rust refuses, and says where. */
@ExtendWith(AndroidExtension::class)
@Timeout(60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KotlinBadInputTest {
    private fun refusal(code: Int, write: Parcel.() -> Unit): String =
        assertThrows<RuntimeException> { Raw.call(KotlinService(), IConformance.DESCRIPTOR, code, write) }.toString()

    private fun refusal(creator: Parcelable.Creator<*>, parcel: Parcel): String =
        assertThrows<BadParcelableException> { creator.createFromParcel(parcel) }.toString()

    private fun assertSays(expected: String, message: String) = assertTrue(expected in message, message)

    @Test
    fun impossibleLengthsAreRefusedBeforeAllocating() {
        for (code in listOf(ECHO_STRING, ECHO_BYTES, ECHO_INTS, ECHO_LIST, FILL)) {
            for (length in listOf(Int.MAX_VALUE, 1 shl 30, -2, Int.MIN_VALUE)) {
                assertSays("BadParcelableException: argument `", refusal(code) { writeInts(length, 0) })
            }
        }
    }

    @Test
    fun missingArgumentIsNotZero() =
        assertSays("argument `tiny` of `pack`: needs 4 bytes", refusal(PACK) { writeInt(1) })

    @Test
    fun missingBinderIsNotNull() = assertSays("argument `binder` of `echoBinder`", refusal(ECHO_BINDER) {})

    @Test
    fun nullWithoutTheAnnotationIsNamedByItsPath() {
        val records = arrayOf(Scalars(), Scalars().apply { text = null })
        val arrays = dev.ferrobinder.conformance.kt.Arrays().readAs(Arrays.CREATOR).also { it.records = records }
        assertEquals(
            "argument `arrays` of `echoArrays`: field `Arrays.records`: element 1: field `Scalars.text`: " +
                "expected a string, but found null; mark it @nullable to allow that, or generate with " +
                "`--nullable dev.ferrobinder.conformance.Scalars.text` or `--nulls java`",
            assertThrows<NullPointerException> { Kotlin.service().echoArrays(arrays) }.message,
        )
    }

    @Test
    fun stringWithoutATerminatorIsRefused() = assertSays("no terminator", refusal(ECHO_STRING) { writeInts(1, -1) })

    @Test
    fun parcelableOfAnImpossibleSizeIsRefused() {
        for (size in listOf(-4, 0, 6, 12, Int.MAX_VALUE)) {
            assertSays("claims $size bytes", refusal(Tree.CREATOR, parcelOf { writeInts(size, 0) }))
        }
    }

    @Test
    fun nestingStopsAtFifty() {
        fun nested(depth: Int) = generateSequence<Shape>(Shape.Radius(), Shape::Inner).elementAt(depth - 1)
        assertEquals(nested(50), nested(50).readAs(Shape.CREATOR))
        assertSays("nested more than 50 deep", refusal(Shape.CREATOR, parcelOf(nested(51))))
    }

    @Test
    fun nestingThroughUntypedListsStopsThereToo() {
        val nested = generateSequence(None()) { None(Value = listOf(it)) }.elementAt(50)
        assertSays("nested more than 50 deep", refusal(None.CREATOR, parcelOf(nested)))
    }

    @Test
    fun untypedValueThatExhaustsTheFrameworkOnlyFailsTheRead() {
        val listTag = 11
        fun nestedLists(depth: Int, innermostSize: Int) = parcelOf {
            writeSized {
                writeInts(0, 0, 1)
                for (left in depth - 1 downTo 0) {
                    writeTag(listTag, 4 + left * 12)
                    writeInt(if (left > 0) 1 else innermostSize)
                }
            }
        }
        assertEquals(listOf(listOf(emptyList<Any>())), None.CREATOR.createFromParcel(nestedLists(2, 0)).Value)
        assertSays("StackOverflowError", refusal(None.CREATOR, nestedLists(50_000, 0)))
        assertSays("field `None.Value`", refusal(None.CREATOR, nestedLists(1, Int.MAX_VALUE)))
    }

    @Test
    fun unknownFieldOfAUnionIsRefusedByItsTag() {
        val parcel = parcelOf { writeInts(4, 0) }
        val refusal = assertThrows<IllegalArgumentException> { AudioDeviceAddress.CREATOR.createFromParcel(parcel) }
        assertSays("no field with the tag 4", "$refusal")
    }

    @Test
    fun fixedArrayOfAnotherSizeIsNeitherWrittenNorRead() {
        assertThrows<BadParcelableException> { parcelOf(Defaults(grid = listOf(IntArray(3), IntArray(2)))) }
        val creator = android.hardware.security.secretkeeper.kt.SecretId.CREATOR
        assertSays("expected 64 elements, but found 1", refusal(creator, parcelOf { writeInts(12, 1, 0) }))
    }

    @Test
    fun bytesOfABinderNeverBecomeData() {
        fun Parcel.writePaddedBinder() {
            writeInts(*IntArray(25))
            writeStrongBinder(Binder())
        }
        for ((length, error) in mapOf(116 to "ends inside a binder", 124 to "found an object")) {
            val message = refusal(ECHO_BYTES) {
                writeInt(length)
                writePaddedBinder()
            }
            assertSays(error, message)
        }
        val holder = parcelOf {
            writeInts(132, 1, 0, 116)
            writePaddedBinder()
        }
        assertSays("ends inside a binder", refusal(Plugin.CREATOR, holder))
    }

    @Test
    fun failedReadClosesTheDescriptorsBeforeIt() {
        val (readEnd, writeEnd) = ParcelFileDescriptor.createPipe()
        val withNullAfterTheFile = dev.ferrobinder.conformance.Cargo().apply {
            front = ByteArray(0)
            file = writeEnd
        }
        val parcel = writeEnd.use { parcelOf(withNullAfterTheFile) }
        assertThrows<NullPointerException> { Cargo.CREATOR.createFromParcel(parcel) }
        parcel.recycle()
        assertEquals("", Pipes.drain(readEnd))
    }

    @Test
    fun mutatedParcelIsReadOrRefusedByName() {
        val random = Random(1)
        val outcomes = List(2000) {
            val parcel = parcelOf(Defaults())
            parcel.setDataPosition(random.nextInt(parcel.dataSize() / 4) * 4)
            parcel.writeInt(listOf(-1, 0, 1, 100, random.nextInt()).random(random))
            parcel.setDataPosition(0)
            runCatching { Defaults.CREATOR.createFromParcel(parcel) }.exceptionOrNull().also { parcel.recycle() }
        }
        assertTrue(null in outcomes && outcomes.any { it != null })
        for (refusal in outcomes.filterNotNull()) {
            assertTrue(Regex("needs|claims|expected|has the length|terminator") in "$refusal", "$refusal")
        }
    }

    private companion object {
        const val PACK = 1
        const val ECHO_STRING = 2
        const val ECHO_BYTES = 3
        const val ECHO_INTS = 4
        const val ECHO_LIST = 5
        const val ECHO_BINDER = 8
        const val FILL = 11
    }
}
