package dev.ferrobinder.bench

import kotlinx.coroutines.flow.Flow

/** The same Rust functions, as one tool gives them to Kotlin. [R] is its class for a record. */
internal interface Tool<R> {
    fun record(id: Int, name: String, score: Double): R

    fun add(a: Int, b: Int): Int

    fun echo(text: String): String

    fun records(): List<R>

    fun checksum(records: List<R>): Long

    /** Passes a listener that adds one, and returns what that makes of [number]. */
    fun callBack(number: Int): Int

    suspend fun addAsync(a: Int, b: Int): Int

    suspend fun addLater(a: Int, b: Int): Int

    fun numbers(): Flow<Int>
}
