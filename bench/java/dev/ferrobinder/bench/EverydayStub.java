package dev.ferrobinder.bench;

import android.content.Intent;
import android.os.Bundle;
import android.os.IInterface;
import android.os.ParcelFileDescriptor;
import android.os.RemoteException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The peer for calls with objects. It does the work of {@code everyday.rs}, through parcels. */
final class EverydayStub extends IEveryday.Stub {
    @Override
    public IInterface queryLocalInterface(String descriptor) {
        return null;
    }

    @Override
    public void dropListener(IListener listener) {
        Objects.requireNonNull(listener);
    }

    @Override
    public void callListener(IListener listener, int event) throws RemoteException {
        listener.onEvent(event);
    }

    @Override
    public void closeDescriptor(ParcelFileDescriptor descriptor) {
        try {
            descriptor.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Bundle sumEntries(Bundle entries) {
        long sum =
                entries.getInt("count")
                        + entries.getLong("time")
                        + (entries.getBoolean("enabled") ? 1 : 0)
                        + (long) entries.getDouble("scale")
                        + entries.getString("title").length();
        Bundle result = new Bundle();
        result.putLong("sum", sum);
        return result;
    }

    @Override
    public Intent echoIntent(Intent intent) {
        return intent;
    }

    @Override
    public List<Item> echoItems(List<Item> items) {
        return items;
    }
}
