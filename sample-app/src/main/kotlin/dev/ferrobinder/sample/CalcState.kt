package dev.ferrobinder.sample

import dev.ferrobinder.sample.kt.Progress

/** All that the screen shows. */
data class CalcState(
    val link: Link = Link.Connecting,
    val sum: Int? = null,
    val progress: Progress? = null,
    val error: String? = null,
)

sealed interface Link {
    data object Connecting : Link

    data class Connected(val pid: Int, val isRebound: Boolean) : Link

    data object Died : Link
}

val Progress.isComplete: Boolean get() = percent == 100
