package dev.ferrobinder.demo

import android.content.Context
import dev.ferrobinder.sample.CalcModel
import dev.ferrobinder.sample.CalcState
import dev.ferrobinder.sample.Link
import dev.ferrobinder.sample.isComplete
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeoutOrNull
import kotlin.time.Duration.Companion.seconds

/** Takes the place of the sample's Activity: runs its model, and prints what it would draw. */
internal class Screen(context: Context) : AutoCloseable {
    val model = CalcModel(context)
    private val job = CoroutineScope(Dispatchers.Default).launch { model.run() }

    fun countPrimes(limit: Int) = model.countPrimes(limit)

    fun showCount() = show(await { it.progress?.isComplete == true }.progress)

    fun showCountUnderWay() = show(await { it.progress?.isComplete == false }.progress)

    fun showConnection() = show(await { it.link is Link.Connected }.link)

    fun showDeath() = show(await { it.link == Link.Died }.link)

    fun await(condition: (CalcState) -> Boolean): CalcState = runBlocking {
        withTimeoutOrNull(Patience.SECONDS.seconds) { model.state.first(condition) }
            ?: error("The screen is stuck at ${model.state.value}")
    }

    override fun close() = runBlocking { job.cancelAndJoin() }

    private fun show(part: Any?) = println("the screen shows $part")
}
