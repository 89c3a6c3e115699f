package dev.ferrobinder.aidl14

import modern.kt.Choice
import modern.kt.Large
import modern.kt.Outer.Medium
import modern.kt.Outer.Point
import modern.kt.Sample
import modern.kt.Small

private val LETTERS = listOf("a", "é", "語", "😀", "\u0000")

/** The values of [Dice], drawn in the same order. */
internal class KotlinDice(private var state: Long) {
    fun sample() = Sample(
        small = small(),
        medium = medium(),
        large = large(),
        smalls = several(::small),
        mediums = maybe { several(::medium) },
        choice = choice(),
        tag = choice().tag,
        choices = several(::choice),
        maybeChoices = maybe { several { maybe(::choice) } },
        fixed = fixed(),
    )

    private fun fixed() = Sample.Fixed(
        flags = BooleanArray(2) { flag() },
        bytes = List(2) { bytes() },
        chars = CharArray(3) { int().toChar() },
        ints = List(2) { IntArray(3) { int() } },
        longs = LongArray(2) { long() },
        floats = FloatArray(2) { int() / 8f },
        doubles = listOf(List(2) { DoubleArray(2) { long() / 8.0 } }),
        smalls = List(5) { small() },
        points = List(2) { point() },
        choices = List(2) { choice() },
        maybeInts = maybe { IntArray(2) { int() } },
        maybePoints = maybe { List(2) { maybe(::point) } },
    )

    private fun choice(): Choice = when (below(9)) {
        0 -> Choice.Number(int())
        1 -> Choice.Text(text())
        2 -> Choice.Small(small())
        3 -> Choice.Larges(several(::large))
        4 -> Choice.Bytes(bytes())
        5 -> Choice.Inner_(Choice.Inner.Flag(flag()))
        6 -> Choice.Inner_(Choice.Inner.Number(long()))
        7 -> Choice.Point(maybe(::point))
        else -> Sample().choice
    }

    private fun point() = if (flag()) Point() else Point(int(), medium())

    private fun small() = listOf(Small.LOW, Small.ONE, Small.HIGH, Small(int().toByte()))[below(4)]

    private fun medium() = listOf(Medium(int()), Medium.LOWEST, Medium.NEXT)[below(3)]

    private fun large() = listOf(Large(long()), Large.FAR, Large.BELOW)[below(3)]

    private fun bytes() = ByteArray(3) { int().toByte() }

    private fun text() = several { LETTERS[below(5)] }.joinToString("")

    private fun <T> several(next: () -> T) = List(below(6)) { next() }

    private fun <T> maybe(next: () -> T) = if (flag()) next() else null

    private fun flag() = int() < 0

    private fun below(bound: Int) = int().mod(bound)

    private fun int() = (long() shr 32).toInt()

    private fun long(): Long {
        state = state * 6364136223846793005 + 1
        return state
    }
}
