package dev.ferrobinder.demo

import android.content.Context
import android.content.Intent
import android.os.IBinder
import dev.ferrobinder.ktx.withService
import dev.ferrobinder.sample.Notes
import dev.ferrobinder.sample.NotesError
import dev.ferrobinder.sample.NotesService
import kotlinx.coroutines.runBlocking

/** Uses the sample's second service, which has no .aidl file. */
internal object NotesDemo {
    /** The binder outlives its binding, since nothing ends this process. */
    @JvmStatic
    fun binderOf(context: Context): IBinder = runBlocking {
        context.withService(Intent(context, NotesService::class.java)) { it }
    }

    @JvmStatic
    fun use(binder: IBinder): Unit = runBlocking {
        println("bound NotesService: ${binder.interfaceDescriptor}")
        val notes = Notes.from(binder)
        for (text in listOf("tea", "milk", "tea")) {
            try {
                println("add($text) = ${notes.add(text)}")
            } catch (e: NotesError.Duplicate) {
                println("add($text) threw Duplicate(id=${e.id}): ${e.message}")
            }
        }
        notes.latest(limit = null).collect { println("Rust streamed $it") }
    }
}
