package dev.ferrobinder.bench;

import android.os.IInterface;

/** A Java listener that even a Java service calls through parcels, as one in Rust has to. */
final class Listener extends IListener.Stub {
    int lastEvent;

    @Override
    public IInterface queryLocalInterface(String descriptor) {
        return null;
    }

    @Override
    public void onEvent(int event) {
        lastEvent = event;
    }
}
