package dev.ferrobinder.sample

import android.content.Context
import android.content.Intent
import android.os.DeadObjectException
import dev.ferrobinder.ktx.ServiceState
import dev.ferrobinder.ktx.serviceStates
import dev.ferrobinder.sample.kt.ICalc
import dev.ferrobinder.sample.kt.Progress
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.collectLatest
import kotlinx.coroutines.flow.filterNotNull
import kotlinx.coroutines.flow.update
import kotlinx.coroutines.launch

/**
 * The screen's logic. A request stays pending until it is answered, so the service may die at any
 * time: the next one is asked again.
 */
class CalcModel(private val context: Context) {
    private val mutableState = MutableStateFlow(CalcState())
    private val pendingSum = MutableStateFlow<Pair<Int, Int>?>(null)
    private val pendingLimit = MutableStateFlow<Int?>(null)

    val state: StateFlow<CalcState> get() = mutableState

    fun add(a: Int, b: Int) {
        mutableState.update { it.copy(sum = null, error = null) }
        pendingSum.value = a to b
    }

    fun countPrimes(limit: Int) {
        mutableState.update { it.copy(progress = null, error = null) }
        pendingLimit.value = limit
    }

    /** Keeps the service bound and answers requests, until it is cancelled. */
    suspend fun run() {
        show(Link.Connecting)
        context.serviceStates(Intent(context, CalcService::class.java)).collectLatest { service ->
            when (service) {
                is ServiceState.Connected -> serve(ICalc.Suspending.from(service.binder), service.isRebound)
                ServiceState.Died, ServiceState.NullBinding -> show(Link.Died)
            }
        }
    }

    private suspend fun serve(calc: ICalc.Suspending, isRebound: Boolean) {
        try {
            show(Link.Connected(calc.getPid(), isRebound))
            coroutineScope {
                launch { pendingSum.answer { (a, b) -> showSum(calc.add(a, b)) } }
                launch { pendingLimit.answer { limit -> calc.countPrimes(limit).collect(::showProgress) } }
            }
        } catch (_: DeadObjectException) {
            // Android restarts the service, and serviceStates reports both events.
        }
    }

    private suspend fun <T : Any> MutableStateFlow<T?>.answer(work: suspend (T) -> Unit) =
        filterNotNull().collectLatest { request ->
            try {
                work(request)
            } catch (refusal: IllegalArgumentException) {
                mutableState.update { it.copy(error = refusal.message) }
            }
            compareAndSet(request, null)
        }

    private fun show(link: Link) = mutableState.update { it.copy(link = link) }

    private fun showSum(sum: Int) = mutableState.update { it.copy(sum = sum) }

    private fun showProgress(progress: Progress) = mutableState.update { it.copy(progress = progress) }
}
