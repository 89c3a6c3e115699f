package dev.ferrobinder.aidl14;

import android.os.IBinder;
import dev.ferrobinder.RustLibrary;

class RustPeerTest extends PeerSuite {
    @Override
    IBinder peer() {
        return RustLibrary.load("aidl14_tests").createBinder("peer");
    }

    @Override
    IBinder lenient() {
        return RustLibrary.load("aidl14_tests").createBinder("lenient");
    }
}
