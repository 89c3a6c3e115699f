package dev.ferrobinder.conformance

import dev.ferrobinder.testing.AndroidExtension
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import unmarked.kt.Menu

/** Under `--nulls java`, the constructs that the printer's Java lacks. */
@ExtendWith(AndroidExtension::class)
class KotlinUnmarkedTest {
    @Test
    fun nullsSurviveInMapsFixedArraysAndUnions() {
        val menu = Menu(mapOf("a" to null, "b" to "c"), mapOf("a" to null), listOf(null, "d"), Menu.Price.Text(null))
        assertEquals(menu, menu.readAs(Menu.CREATOR))
        assertEquals(Menu(null, null, null, null), Menu().readAs(Menu.CREATOR))
    }

    @Test
    fun nullKeyIsRefusedWithoutAdviceThatWouldNotHelp() {
        val parcel = parcelOf { writeSized { writeInts(1, -1, -1) } }
        assertEquals(
            "unmarked.Menu: field `Menu.names`: entry 0: its key: expected a string, but found null",
            assertThrows<NullPointerException> { Menu.CREATOR.createFromParcel(parcel) }.message,
        )
    }

    @Test
    fun unionTellsItsTag() = assertEquals(
        listOf(Menu.Price.Tag.text, Menu.Price.Tag.cents),
        listOf(Menu.Price.Text(), Menu.Price.Cents(1)).map { it.tag },
    )
}
