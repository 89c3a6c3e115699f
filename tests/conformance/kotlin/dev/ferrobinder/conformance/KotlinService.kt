package dev.ferrobinder.conformance

import android.os.IBinder
import android.os.ParcelFileDescriptor
import dev.ferrobinder.Blob
import dev.ferrobinder.conformance.kt.Arrays
import dev.ferrobinder.conformance.kt.Cargo
import dev.ferrobinder.conformance.kt.ICallback
import dev.ferrobinder.conformance.kt.IConformance
import dev.ferrobinder.conformance.kt.Scalars
import dev.ferrobinder.ktx.aidl.Out
import java.io.FileDescriptor
import java.io.PrintWriter
import java.util.concurrent.FutureTask
import kotlin.concurrent.thread

/** `IConformance` on generated Kotlin. [JavaService] is its twin. */
class KotlinService : IConformance.Stub() {
    private class Multiplier(val factor: Int) : ICallback.Stub() {
        override fun apply(value: Int) = value * factor
    }

    override fun pack(
        flag: Boolean,
        tiny: Byte,
        letter: Char,
        number: Int,
        wide: Long,
        ratio: Float,
        precise: Double,
        text: String,
    ) = Scalars(flag, tiny, letter, number, wide, ratio, precise, text)

    override fun echoString(text: String?) = text

    override fun echoBytes(bytes: ByteArray) = bytes

    override fun echoInts(numbers: IntArray?) = numbers

    override fun echoList(texts: List<String>) = texts

    override fun echoArrays(arrays: Arrays) = arrays

    override fun echoScalars(scalars: Scalars?) = scalars

    override fun echoBinder(binder: IBinder?) = binder

    override fun echoBinders(binders: List<IBinder>) = binders

    override fun echoCargo(cargo: Cargo) = cargo

    override fun fill(squares: Out<IntArray>, names: Out<List<String>>, scalars: Out<Scalars>) {
        squares.value = IntArray(squares.value.size) { it * it }
        names.value = names.value.asReversed()
        scalars.value = scalars.value.copy(number = 7)
    }

    override fun readAll(source: ParcelFileDescriptor): String = Pipes.drain(source)

    override fun pipeOf(text: String): ParcelFileDescriptor = Pipes.of(text)

    override fun reverse(blob: Blob): Blob = Blob.copyOf(blob.toByteArray().apply { reverse() })

    override fun fail(code: Int, message: String) = JavaService().fail(code, message)

    override fun callBack(callback: ICallback, value: Int) = callback.apply(value)

    override fun callBackFromThread(callback: ICallback, value: Int): Int =
        FutureTask { callback.apply(value) }.also { thread(block = it::run) }.get()

    override fun post(callback: ICallback, value: Int) {
        callback.apply(value)
    }

    override fun newMultiplier(factor: Int): ICallback = Multiplier(factor)

    override fun factorOf(callback: ICallback) = (callback as? Multiplier)?.factor ?: 0

    override fun callingPid() = getCallingPid()

    override fun callingUid() = getCallingUid()

    override fun dump(out: FileDescriptor, writer: PrintWriter, args: Array<String>?) =
        writer.print(args.orEmpty().joinToString("+", prefix = "dump of "))
}
