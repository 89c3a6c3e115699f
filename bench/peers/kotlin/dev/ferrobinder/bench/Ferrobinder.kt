package dev.ferrobinder.bench

import dev.ferrobinder.RustLibrary
import peer.ferrobinder.kt.IFunctions
import peer.ferrobinder.kt.IListener
import peer.ferrobinder.kt.IWaiting
import peer.ferrobinder.kt.Note

internal class Ferrobinder : Tool<Note> {
    private val functions = IFunctions.from(RustLibrary.load("bench_ferrobinder").createBinder("functions"))
    private val waiting = IWaiting.Suspending.from(RustLibrary.load("bench_ferrobinder").createBinder("waiting"))
    private val listener = object : IListener.Stub() {
        override fun onNumber(number: Int) = number + 1
    }

    override fun record(id: Int, name: String, score: Double) = Note(id, name, score)

    override fun add(a: Int, b: Int) = functions.add(a, b)

    override fun echo(text: String) = functions.echo(text)

    override fun records() = functions.records()

    override fun checksum(records: List<Note>) = functions.checksum(records)

    override fun callBack(number: Int) = functions.callBack(listener, number)

    override suspend fun addAsync(a: Int, b: Int) = waiting.addAsync(a, b)

    override suspend fun addLater(a: Int, b: Int) = waiting.addLater(a, b)

    override fun numbers() = functions.numbers()
}
