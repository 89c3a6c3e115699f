package dev.ferrobinder.traits

import android.os.Parcel
import dev.ferrobinder.awkward.Awkward
import dev.ferrobinder.awkward.Defaults
import dev.ferrobinder.awkward.Duration
import dev.ferrobinder.awkward.Error
import dev.ferrobinder.awkward.Level
import dev.ferrobinder.awkward.Text
import dev.ferrobinder.testing.AndroidExtension
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import kotlin.time.Duration.Companion.seconds

private const val DEFAULTS = 3

@ExtendWith(AndroidExtension::class)
class AwkwardTest {
    private val awkward by lazy { Awkward.from(rust("awkward")) }

    @Test
    fun namesThatKotlinHasAUseForStillCross() {
        assertEquals(dev.ferrobinder.awkward.List(), awkward.notify_())
        for (text in listOf(Text.Text("a"), Text.String(1, 2, 3), Text.Default, Text.Unknown)) {
            assertEquals(text, awkward.`in`(text, Duration(1.seconds), Level.UNKNOWN, default = true))
        }
        val error = assertThrows<Error.Message> { awkward.`in`(Text.Default, Duration(1.seconds), Level.LOW, false) }
        assertEquals(listOf("message", 7, true), listOf(error.message, error.message_, error.stackTrace_))
    }

    @Test
    fun bindersOwnNamesAndOptionalSourcesCross() {
        assertEquals(null, awkward.getExtension_())
        for (source in listOf(null, "cause")) {
            assertEquals(source, (awkward.restoreCallingIdentity_(Error.Perhaps(source)) as Error.Perhaps).source)
        }
    }

    @Test
    fun bothLanguagesHaveTheSameDefaults() {
        val ofRust = awkward.asBinder().send(DEFAULTS) { writeBlock {} }
        val empty = Parcel.obtain().apply { writeBlock {} }.apply { setDataPosition(0) }
        for (parcel in listOf(ofRust, empty)) {
            assertEquals(1, parcel.readInt())
            assertEquals(Defaults(), Defaults.CREATOR.createFromParcel(parcel))
        }
        assertEquals(4_000_000_000u to "\$tea */", Defaults().run { int to text })
    }
}
