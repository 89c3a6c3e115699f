package dev.ferrobinder.conformance

import android.os.Binder

const val STRANGER = 12345

/** Runs [block] as if this thread were serving a call with that uid and pid. */
fun <T> asStranger(block: () -> T): T {
    val own = Binder.clearCallingIdentity()
    Binder.restoreCallingIdentity(STRANGER.toLong() shl 32 or STRANGER.toLong())
    try {
        return block()
    } finally {
        Binder.restoreCallingIdentity(own)
    }
}
