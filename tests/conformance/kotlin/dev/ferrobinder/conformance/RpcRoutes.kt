package dev.ferrobinder.conformance

import dev.ferrobinder.conformance.kt.IHolder

/** A session's connections, less the one for oneway calls. */
private const val RPC_THREADS = 15

class CancellingAsyncRustOverRpcTest : CancellationSuite() {
    override val threads = RPC_THREADS

    override fun open() = IHolder.from(Rpc.newHolder(false).asBinder())
}

class CancellingBlockingRustOverRpcTest : CancellationSuite() {
    override val threads = RPC_THREADS

    override fun open() = IHolder.from(Rpc.newHolder(true).asBinder())
}
