package dev.ferrobinder.interop;

import android.content.ComponentName;
import android.content.Intent;
import android.graphics.Rect;
import android.net.Uri;
import android.os.Bundle;
import android.os.Message;
import android.os.PersistableBundle;
import java.util.List;
import java.util.Map;

/** {@link IEcho} in Java, for Rust's proxy to call. */
@SuppressWarnings({"rawtypes", "unchecked"})
final class JavaEcho extends IEcho.Stub {
    @Override
    public Bundle bundle(Bundle value) {
        return value;
    }

    @Override
    public PersistableBundle persistableBundle(PersistableBundle value) {
        return value;
    }

    @Override
    public ComponentName componentName(ComponentName value) {
        return value;
    }

    @Override
    public Uri uri(Uri value) {
        return value;
    }

    @Override
    public Message message(Message value) {
        return value;
    }

    @Override
    public CharSequence text(CharSequence value) {
        return value;
    }

    @Override
    public List list(List value) {
        return value;
    }

    @Override
    public Map map(Map value) {
        return value;
    }

    @Override
    public Intent intent(Intent value) {
        return value;
    }

    @Override
    public Ticket ticket(Ticket value) {
        return value;
    }

    @Override
    public Ticket[] tickets(Ticket[] value) {
        return value;
    }

    @Override
    public List<Intent> intents(List<Intent> value) {
        return value;
    }

    @Override
    public Track track(Track value) {
        return value;
    }

    @Override
    public Envelope envelope(Envelope value) {
        return value;
    }

    @Override
    public int copyRect(Rect from, Rect to, int after) {
        to.set(from);
        return after;
    }

    @Override
    public void swap(Bundle first, Bundle second) {
        Bundle kept = new Bundle(first);
        first.clear();
        first.putAll(second);
        second.clear();
        second.putAll(kept);
    }

    @Override
    public void listKeys(Map map, List keys) {
        keys.addAll(map.keySet());
    }
}
