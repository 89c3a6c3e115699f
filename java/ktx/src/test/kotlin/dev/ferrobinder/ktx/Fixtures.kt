package dev.ferrobinder.ktx

import android.app.Service
import android.content.Context
import android.content.ContextWrapper
import android.content.Intent
import android.content.ServiceConnection
import android.os.Binder
import android.os.IBinder
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeout
import kotlin.time.Duration.Companion.minutes

/** Runs a test in real time, since the main `Looper` knows no other. */
fun realTimeTest(body: suspend CoroutineScope.() -> Unit): Unit = runBlocking { withTimeout(1.minutes, body) }

class PlainService : Service() {
    override fun onBind(intent: Intent): IBinder = Binder().apply { attachInterface(null, "plain") }
}

class NullService : Service() {
    override fun onBind(intent: Intent): IBinder? = null
}

/** Knows which connections are still to be unbound. */
open class WatchedContext(base: Context) : ContextWrapper(base) {
    val connections = mutableSetOf<ServiceConnection>()

    override fun bindService(service: Intent, connection: ServiceConnection, flags: Int): Boolean =
        super.bindService(service, connection, flags).also { connections += connection }

    override fun unbindService(connection: ServiceConnection) {
        super.unbindService(connection)
        connections -= connection
    }
}
