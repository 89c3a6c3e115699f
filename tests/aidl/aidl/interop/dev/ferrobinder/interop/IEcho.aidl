package dev.ferrobinder.interop;

import android.content.ComponentName;
import android.content.Intent;
import android.graphics.Rect;
import android.net.Uri;
import android.os.Bundle;
import android.os.Message;
import android.os.PersistableBundle;
import dev.ferrobinder.interop.Envelope;
import dev.ferrobinder.interop.Ticket;
import dev.ferrobinder.interop.Track;

/** Returns what it is given. */
interface IEcho {
    @nullable Bundle bundle(in @nullable Bundle value);
    PersistableBundle persistableBundle(in PersistableBundle value);
    ComponentName componentName(in ComponentName value);
    Uri uri(in Uri value);
    Message message(in Message value);
    CharSequence text(in CharSequence value);
    @nullable List list(in @nullable List value);
    @nullable Map map(in @nullable Map value);
    @nullable Intent intent(in @nullable Intent value);
    Ticket ticket(in Ticket value);
    @nullable Ticket[] tickets(in @nullable Ticket[] value);
    List<Intent> intents(in List<Intent> value);
    Track track(in Track value);
    Envelope envelope(in Envelope value);

    /** Returns `after`, which shows that `from` was read to its end and no further. */
    int copyRect(in Rect from, out Rect to, int after);
    void swap(inout Bundle first, inout Bundle second);
    void listKeys(in Map map, out List keys);
}
