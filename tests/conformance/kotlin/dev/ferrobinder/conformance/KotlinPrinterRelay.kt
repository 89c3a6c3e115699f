package dev.ferrobinder.conformance

import android.os.IBinder
import printer.kt.IPrinter

/** Generated Kotlin's stub and proxy, between a caller and [target]. */
class KotlinPrinterRelay private constructor(target: IPrinter) :
    IPrinter.Stub(),
    IPrinter by target {
    constructor(target: IBinder) : this(IPrinter.from(target))

    override fun asBinder(): IBinder = this
}
