package dev.ferrobinder.conformance

import dev.ferrobinder.conformance.kt.ISuspenders

fun rustSuspenders() = ISuspenders.from(Rust.binder("suspenders"))

class CancellingAsyncRustTest : CancellationSuite() {
    override fun open() = rustSuspenders().holder(blocks = false)
}

class CancellingBlockingRustTest : CancellationSuite() {
    override fun open() = rustSuspenders().holder(blocks = true)
}

class CancellingSuspendingKotlinTest : CancellationSuite() {
    override fun open() = KotlinSuspenders().holder(blocks = false)
}

class CancellingBlockingKotlinTest : CancellationSuite() {
    override fun open() = KotlinSuspenders().holder(blocks = true)
}

class CancellingKotlinFromRustTaskTest : CancellationSuite() {
    override fun open() = rustSuspenders().relayTo(KotlinSuspenders().holder(blocks = false), inTask = true)
}

class CancellingRustThroughRustTest : CancellationSuite() {
    override fun open() = rustSuspenders().run { relayTo(holder(blocks = false), inTask = false) }
}

class CancellingRustThroughKotlinTest : CancellationSuite() {
    override fun open() = KotlinSuspenders().relayTo(rustSuspenders().holder(blocks = false), inTask = false)
}

class RustIteratorStreamTest : StreamSuite() {
    override fun open() = rustSuspenders().streams(blocks = true)
}

class AsyncRustStreamTest : StreamSuite() {
    override fun open() = rustSuspenders().streams(blocks = false)
}

class KotlinStreamTest : StreamSuite() {
    override fun open() = KotlinSuspenders().streams(blocks = false)
}
