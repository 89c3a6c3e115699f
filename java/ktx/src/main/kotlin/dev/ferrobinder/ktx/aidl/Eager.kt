package dev.ferrobinder.ktx.aidl

/**
 * The steps of a call that begins on its caller's thread. docs/architecture.md describes them, and Rust's module
 * `eager` serves them.
 */
internal object Eager {
    /** `_FBB`, with the method's arguments. It never blocks. */
    const val BEGIN = 0x5f464242

    /** `_FBW`, in place of a reply's header. A number follows, which one of the next two steps must be given. */
    const val WAITING = 0x5f464257

    /** `_FBR`, which blocks until the reply. A ticket may follow the number. */
    const val RESUME = 0x5f464252

    /** `_FBD`, which drops the call's future. */
    const val DROP = 0x5f464244

    enum class Outcome { ANSWERED, WAITING, DECLINED }
}
