package dev.ferrobinder.bench

import dev.ferrobinder.RustLibrary
import peer.ferrobinder.Functions
import peer.ferrobinder.Listener
import peer.ferrobinder.Note

internal class Ferrobinder : Tool<Note> {
    private val functions = Functions.from(RustLibrary.load("bench_ferrobinder").createBinder("functions"))
    private val listener = object : Listener.Stub() {
        override fun onNumber(number: Int) = number + 1
    }

    override fun record(id: Int, name: String, score: Double) = Note(id, name, score)

    override fun add(a: Int, b: Int) = functions.add(a, b)

    override fun echo(text: String) = functions.echo(text)

    override fun records() = functions.records()

    override fun checksum(records: List<Note>) = functions.checksum(records)

    override fun callBack(number: Int) = functions.callBack(listener, number)

    override suspend fun addAsync(a: Int, b: Int) = functions.addAsync(a, b)

    override suspend fun addLater(a: Int, b: Int) = functions.addLater(a, b)

    override fun numbers() = functions.numbers()
}
