package dev.ferrobinder.sample

import dev.ferrobinder.RustService

/** The notebook as a bound service. Its binder is a [Notes], which is a trait in Rust. */
class NotesService : RustService("calc", "notes")
