package dev.ferrobinder.bench;

import android.content.Intent;
import android.os.Bundle;
import dev.ferrobinder.bench.IListener;
import dev.ferrobinder.bench.Item;

/** The calls with objects that most apps make. */
interface IEveryday {
    void dropListener(IListener listener);
    void callListener(IListener listener, int event);
    void closeDescriptor(in ParcelFileDescriptor descriptor);
    /** Reads five entries, and returns one that depends on them all. */
    Bundle sumEntries(in Bundle entries);
    Intent echoIntent(in Intent intent);
    List<Item> echoItems(in List<Item> items);
}
