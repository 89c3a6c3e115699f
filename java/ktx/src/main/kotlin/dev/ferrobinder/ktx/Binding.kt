package dev.ferrobinder.ktx

import android.content.ComponentName
import android.content.Context
import android.content.Intent
import android.content.ServiceConnection
import android.os.IBinder
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.channels.ReceiveChannel
import java.io.Closeable

/** One call of `bindService`, with its callbacks as a channel. */
internal class Binding private constructor(private val context: Context, private var hasConnected: Boolean) :
    ServiceConnection,
    Closeable {
    private val channel = Channel<ServiceState>(Channel.UNLIMITED)

    /** Ends when this binding can never connect again. */
    val states: ReceiveChannel<ServiceState> get() = channel

    override fun onServiceConnected(name: ComponentName, service: IBinder) {
        channel.trySend(ServiceState.Connected(service, isRebound = hasConnected))
        hasConnected = true
    }

    override fun onServiceDisconnected(name: ComponentName) {
        channel.trySend(ServiceState.Died)
    }

    override fun onBindingDied(name: ComponentName) {
        channel.trySend(ServiceState.Died)
        channel.close()
    }

    override fun onNullBinding(name: ComponentName) {
        channel.trySend(ServiceState.NullBinding)
    }

    override fun close() = context.unbindService(this)

    companion object {
        fun open(context: Context, intent: Intent, flags: Int, hasConnected: Boolean): Binding {
            val binding = Binding(context, hasConnected)
            val failure = try {
                if (context.bindService(intent, binding, flags)) return binding
                BindFailedException("Android found no service for $intent. ${whyNotFound(context, intent)}")
            } catch (denial: SecurityException) {
                BindFailedException(
                    "Android does not let this app bind $intent. Check that the <service> has " +
                        "android:exported=\"true\", and that this app holds its android:permission.",
                    denial,
                )
            }
            // Android keeps track of a connection even when it refuses to bind, but not every Context does.
            binding.use { throw failure }
        }

        private fun whyNotFound(context: Context, intent: Intent): String {
            val owner = intent.component?.packageName ?: intent.`package`
            if (owner == context.packageName) return "Check that the manifest has an enabled <service> for it."
            return "Check that $owner is installed and has the service, and that this app's manifest has " +
                "<queries><package android:name=\"$owner\"/></queries>."
        }
    }
}
