package dev.ferrobinder.aidl14;

import android.os.IBinder;

class KotlinPeerTest extends PeerSuite {
    @Override
    IBinder peer() {
        return new KotlinPeer();
    }

    @Override
    IBinder lenient() {
        return new KotlinLenient();
    }
}
