package dev.ferrobinder.ktx

import dev.ferrobinder.ktx.aidl.ServedCall

/**
 * Whether the caller of the method that this thread is serving, in a generated Kotlin `Stub`, has cancelled the call or
 * died.
 *
 * Long work in a blocking service can ask now and then, and throw any exception to stop. It never waits for the caller.
 * Only a call from a suspending proxy or an async Rust client can be cancelled, and no oneway call can.
 */
public fun isCallCancelled(): Boolean = ServedCall.ticket()?.let { it.session?.isCancelled(it.call) } == true
