package dev.ferrobinder.bench

import android.os.IBinder
import dev.ferrobinder.bench.kt.IBench
import dev.ferrobinder.bench.kt.ICounter
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.asExecutor
import kotlinx.coroutines.flow.fold
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.suspendCancellableCoroutine

/** The calls that only Kotlin can make. */
internal object Suspending {
    private const val CALLS = 20
    private val workers = Dispatchers.IO.limitedParallelism(128).asExecutor()

    /** The peer only moves a blocking call to another thread. It keeps no caller and no order, and cannot cancel. */
    @JvmStatic
    fun add(service: IBinder): Row {
        val (suspending, blocking) = IBench.Suspending.from(service) to IBench.from(service)
        val moved = suspend {
            suspendCancellableCoroutine { caller ->
                workers.execute { caller.resumeWith(runCatching { blocking.add(12, 30) }) }
            }
        }
        return Row(adding { suspending.add(12, 30) }, adding(moved))
    }

    @JvmStatic
    fun collect(service: IBinder, count: Int): Side = Side.of {
        val numbers = ICounter.from(service).count(count)
        Payloads.check(
            runBlocking {
                numbers.fold(0) { next, number -> if (number == next) next + 1 else next }
            } == count,
        )
    }.counting(count)

    private fun adding(add: suspend () -> Int) =
        Side.of { runBlocking { repeat(CALLS) { Payloads.check(add() == 42) } } }.counting(CALLS)
}
