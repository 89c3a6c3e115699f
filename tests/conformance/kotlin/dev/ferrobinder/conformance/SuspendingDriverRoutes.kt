package dev.ferrobinder.conformance

import dev.ferrobinder.conformance.kt.ISuspenders

private const val DAEMON_THREADS = 16

private fun daemon() = ISuspenders.from(Libbinder.find(Peers.SUSPENDERS))

private fun kotlinInOtherJvm() = ISuspenders.from(Libbinder.find(OtherJvm.KOTLIN_SUSPENDERS))

private fun rustInOtherJvm() = ISuspenders.from(Libbinder.find(OtherJvm.RUST_SUSPENDERS))

/** The suites of cancellation and streams, over each route that crosses the driver. */
class SuspendingDriverRoutes {
    class CancellingAsyncDaemon : CancellationSuite() {
        override val threads = DAEMON_THREADS

        override fun open() = daemon().holder(blocks = false)
    }

    class CancellingBlockingDaemon : CancellationSuite() {
        override val threads = DAEMON_THREADS

        override fun open() = daemon().holder(blocks = true)
    }

    class CancellingKotlinInOtherJvm : CancellationSuite() {
        override val threads = Libbinder.THREADS

        override fun open() = kotlinInOtherJvm().holder(blocks = false)
    }

    class CancellingRustInOtherJvm : CancellationSuite() {
        override val threads = Libbinder.THREADS

        override fun open() = rustInOtherJvm().holder(blocks = false)
    }

    class DaemonCancellingKotlin : CancellationSuite() {
        override val threads = Libbinder.THREADS

        override fun open() = daemon().relayTo(kotlinInOtherJvm().holder(blocks = false), inTask = true)
    }

    class RustInThisJvmCancellingDaemon : CancellationSuite() {
        override val threads = DAEMON_THREADS

        override fun open() = rustSuspenders().relayTo(daemon().holder(blocks = false), inTask = false)
    }

    class IteratorsOfDaemon : StreamSuite() {
        override fun open() = daemon().streams(blocks = true)
    }

    class AsyncStreamsOfDaemon : StreamSuite() {
        override fun open() = daemon().streams(blocks = false)
    }

    class FlowsOfOtherJvm : StreamSuite() {
        override fun open() = kotlinInOtherJvm().streams(blocks = false)
    }

    class RustStreamsOfOtherJvm : StreamSuite() {
        override fun open() = rustInOtherJvm().streams(blocks = true)
    }
}
