package dev.ferrobinder.conformance

import android.content.Context
import android.content.ContextWrapper
import android.content.Intent
import android.os.IBinder
import dev.ferrobinder.RustHostedBinder

class UserService(context: Context) : RustHostedBinder("conformance", "service", context)

/** The shape of libsu's class, which is no `Service`. */
abstract class RootService : ContextWrapper(null) {
    abstract fun onBind(intent: Intent): IBinder

    override fun getApplicationContext(): Context = this
}

class MyRootService : RootService() {
    override fun onBind(intent: Intent): IBinder = RustHostedBinder("conformance", "service", this)
}
