package dev.ferrobinder.aidl14

import android.os.IBinder
import lenient.kt.ILenient
import modern.kt.IMirror
import modern.kt.IPeer
import modern.kt.Sample

class KotlinPeer : IPeer.Stub() {
    override fun make(seed: Long) = KotlinDice(seed).sample()

    override fun expect(seed: Long, sample: Sample) {
        check(sample == make(seed)) { "Kotlin has ${make(seed)}, but read $sample" }
    }

    override fun relay(mirror: IBinder): IBinder = Relay(IMirror.from(mirror))
}

class KotlinLenient : ILenient.Stub() {
    override fun negate(number: Int) = -number
}

private class Relay(target: IMirror) :
    IMirror.Stub(),
    IMirror by target {
    override fun asBinder(): IBinder = this
}
