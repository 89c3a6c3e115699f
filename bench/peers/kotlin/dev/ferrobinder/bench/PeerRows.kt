package dev.ferrobinder.bench

import kotlinx.coroutines.runBlocking
import java.util.function.Supplier

private const val ITEMS = 1000

/** So many that `runBlocking` itself does not count. */
private const val SUSPENDING_CALLS = 100

/** Each call, from generated Kotlin and from a peer's. Every tool's results are held to the same values. */
internal class PeerRows : Row.More {
    private val peers = mapOf<String, () -> Tool<*>>("uniffi" to ::UniFfi, "boltffi" to ::BoltFfi)

    private val calls = mapOf<String, Tool<*>.() -> Side>(
        "add" to { checking { add(12, 30) == 42 } },
        "string" to { echoing(Texts.SHORT) },
        "string1k" to { echoing("text".repeat(256)) },
        "records" to { receivingRecords() },
        "records_sent" to { sendingRecords() },
        "callback" to { checking { callBack(41) == 42 } },
        "async" to { awaiting { addAsync(12, 30) } },
        "async_pending" to { awaiting { addLater(12, 30) } },
        "stream" to { checking { runBlocking { countInOrder() } == ITEMS } },
    )

    override fun addTo(rows: MutableMap<String, Supplier<Row>>) {
        for ((group, peer) in peers) {
            for ((name, call) in calls) rows["$group/$name"] = Supplier { Row(Ferrobinder().call(), peer().call()) }
        }
    }

    private fun Tool<*>.echoing(text: String) = checking { echo(text) == text }

    /** Comparing all the records would be much of the time, so that is done before each turn. */
    private fun <R> Tool<R>.receivingRecords(): Side {
        val expected = expectedRecords()
        return checking { records().last() == expected.last() }.after { Payloads.check(records() == expected) }
    }

    private fun <R> Tool<R>.sendingRecords(): Side {
        val records = expectedRecords()
        val expected = (0 until ITEMS).sumOf { id -> id.toLong() + nameOf(id).length + id / 2 }
        return checking { checksum(records) == expected }
    }

    private fun <R> Tool<R>.expectedRecords() = List(ITEMS) { id -> record(id, nameOf(id), id / 2.0) }

    private fun nameOf(id: Int) = "record number $id"

    private suspend fun Tool<*>.countInOrder(): Int {
        var count = 0
        numbers().collect { Payloads.check(it == count++) }
        return count
    }

    private inline fun checking(crossinline isRight: () -> Boolean) = Side.of { Payloads.check(isRight()) }

    private inline fun awaiting(crossinline sum: suspend () -> Int) =
        Side.of { runBlocking { repeat(SUSPENDING_CALLS) { Payloads.check(sum() == 42) } } }.counting(SUSPENDING_CALLS)
}
