package dev.ferrobinder.bench

import kotlinx.coroutines.flow.flow
import peer.uniffi.Functions
import peer.uniffi.Listener
import peer.uniffi.Note

internal class UniFfi : Tool<Note> {
    init {
        // JNA has a search path of its own.
        System.setProperty("jna.library.path", System.getProperty("java.library.path"))
    }

    private val functions = Functions()
    private val listener = object : Listener {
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

    override fun numbers() = flow {
        val numbers = functions.numbers()
        try {
            while (true) emit(numbers.next() ?: break)
        } finally {
            numbers.close()
        }
    }
}
