package dev.ferrobinder.traits

import dev.ferrobinder.testing.AndroidExtension
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.junit.jupiter.api.extension.ExtendWith
import versions.new.Book as NewBook
import versions.new.Format as NewFormat
import versions.new.Library as NewLibrary
import versions.new.LibraryError as NewError
import versions.new.Place as NewPlace
import versions.old.Book as OldBook
import versions.old.Format as OldFormat
import versions.old.Library as OldLibrary
import versions.old.LibraryError as OldError
import versions.old.Place as OldPlace

@ExtendWith(AndroidExtension::class)
class VersionsTest {
    private val newService by lazy { OldLibrary.from(rust("new")) }
    private val oldService by lazy { NewLibrary.from(rust("old")) }

    @Test
    fun oldKotlinSkipsNewFieldsAndVariants() {
        val books = listOf(
            OldBook(OldFormat.UNKNOWN, OldPlace.Unknown, "New"),
            OldBook(OldFormat.PAPER, OldPlace.Shelf(2u), "New"),
        )
        assertEquals(books, newService.newest())
    }

    @Test
    fun oldKotlinCatchesANewErrorWithItsMessage() {
        assertEquals("you owe 50 cents", assertThrows<OldError.Unknown> { newService.borrow() }.message)
    }

    @Test
    fun newRustFillsInItsDefaults() {
        assertEquals(
            """Book { format: Paper, place: Shelf { row: 3, is_high: false }, title: "T", pages: 100, author: None }""",
            newService.describe(OldBook(OldFormat.PAPER, OldPlace.Shelf(3u), "T")),
        )
    }

    @Test
    fun newKotlinFillsInItsDefaults() {
        val book = NewBook(NewFormat.PAPER, NewPlace.Shelf(1u, isHigh = false), "Old", pages = 100u, author = null)
        assertEquals(listOf(book), oldService.newest())
        assertThrows<NewError.Closed> { oldService.borrow() }
    }

    @Test
    fun oldRustTakesANewVariantForItsUnknownOrRefusesTheCall() {
        val lent = NewBook(NewFormat.PAPER, NewPlace.Lent("out"), "T", pages = 5u)
        assertEquals("""Book { format: Paper, place: Unknown, title: "T" }""", oldService.describe(lent))
        val refusal = assertThrows<IllegalArgumentException> { oldService.describe(lent.copy(NewFormat.AUDIO)) }
        assertTrue(refusal.message!!.endsWith("the peer has sent a `Format` that this build has no variant for"))
    }

    @Test
    fun twoNewVariantsAreOneKeyToAnOldPeer() {
        assertEquals(mapOf(OldFormat.UNKNOWN to 0uL), newService.places(emptySet()))
        assertEquals(mapOf(NewFormat.PAPER to 1uL), oldService.places(setOf(NewPlace.Lent("a"), NewPlace.Lent("b"))))
    }

    @Test
    fun oldServiceRefusesANewMethod() {
        assertEquals(2u, NewLibrary.from(rust("new")).count())
        assertThrows<UnsupportedOperationException> { oldService.count() }
    }
}
