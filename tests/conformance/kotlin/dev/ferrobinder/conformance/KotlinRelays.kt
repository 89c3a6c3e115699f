package dev.ferrobinder.conformance

import android.os.IBinder
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.conformance.kt.IRelays
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.coroutineScope
import java.io.FileDescriptor
import java.io.PrintWriter

/** Puts generated Kotlin in the place of the client: each call is decoded, and made again. */
class KotlinRelays : IRelays.Suspending.Stub() {
    private class Relay(private val target: IConformance) :
        IConformance.Stub(),
        IConformance by target {
        override fun asBinder(): IBinder = this

        override fun dump(out: FileDescriptor, writer: PrintWriter, args: Array<String>?) =
            target.asBinder().dump(out, args)
    }

    /** It is a suspending service too, and each of its methods does suspend. */
    private class SuspendingRelay(private val target: IConformance.Suspending) :
        IConformance.Suspending.Stub(),
        IConformance.Suspending by target {
        override fun asBinder(): IBinder = this

        override fun dump(out: FileDescriptor, writer: PrintWriter, args: Array<String>?) =
            target.asBinder().dump(out, args)
    }

    override suspend fun relayTo(target: IConformance): IConformance = Relay(target)

    override suspend fun asyncRelayTo(target: IConformance) = IConformance.from(SuspendingRelay(target.suspending()))

    override suspend fun echoConcurrently(target: IConformance, count: Int) = coroutineScope {
        val client = target.suspending()
        List(count) { async { client.echoString("$it") == "$it" } }.awaitAll().count { it }
    }

    private fun IConformance.suspending() = IConformance.Suspending.from(asBinder())
}
