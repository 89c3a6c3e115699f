package dev.ferrobinder.bench;

import static dev.ferrobinder.bench.Payloads.check;

import android.content.Intent;
import android.os.Bundle;
import android.os.IBinder;
import android.os.ParcelFileDescriptor;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** The calls of {@code IEveryday}, by Google's proxy and by generated Kotlin, with one check. */
final class ObjectCalls {
    private static final int ITEMS = 100;
    private static final long TIME = 1_700_000_000_000L;

    /** What the JVM may open for itself while a row runs. */
    private static final int SPARE_DESCRIPTORS = 32;

    private interface Echo<T> {
        T call(T argument) throws Exception;
    }

    private interface Send<T> {
        void call(T argument) throws Exception;
    }

    private interface ItemFactory<T> {
        T create(int id, String name, long modified);
    }

    private ObjectCalls() {}

    static Side listener(IBinder service) {
        IEveryday proxy = IEveryday.Stub.asInterface(service);
        Listener listener = new Listener();
        return Side.of(() -> proxy.dropListener(listener));
    }

    static Side listenerFromKotlin(IBinder service) {
        var proxy = kotlinProxy(service);
        var listener = dev.ferrobinder.bench.kt.IListener.Companion.from(new Listener());
        return Side.of(() -> proxy.dropListener(listener));
    }

    static Side calledListener(IBinder service) {
        IEveryday proxy = IEveryday.Stub.asInterface(service);
        Listener listener = new Listener();
        return Side.of(
                () -> {
                    int event = listener.lastEvent + 1;
                    proxy.callListener(listener, event);
                    check(listener.lastEvent == event);
                });
    }

    static Side calledListenerFromKotlin(IBinder service) {
        var proxy = kotlinProxy(service);
        Listener listener = new Listener();
        var kotlinListener = dev.ferrobinder.bench.kt.IListener.Companion.from(listener);
        return Side.of(
                () -> {
                    int event = listener.lastEvent + 1;
                    proxy.callListener(kotlinListener, event);
                    check(listener.lastEvent == event);
                });
    }

    static Side descriptor(IBinder service) {
        return sendPipe(IEveryday.Stub.asInterface(service)::closeDescriptor);
    }

    static Side descriptorFromKotlin(IBinder service) {
        return sendPipe(kotlinProxy(service)::closeDescriptor);
    }

    static Side bundle(IBinder service) {
        return sumEntries(IEveryday.Stub.asInterface(service)::sumEntries);
    }

    static Side bundleFromKotlin(IBinder service) {
        return sumEntries(kotlinProxy(service)::sumEntries);
    }

    static Side intent(IBinder service) {
        return echoIntent(IEveryday.Stub.asInterface(service)::echoIntent);
    }

    static Side intentFromKotlin(IBinder service) {
        return echoIntent(kotlinProxy(service)::echoIntent);
    }

    static Side items(IBinder service) {
        return echoItems(
                IEveryday.Stub.asInterface(service)::echoItems,
                ObjectCalls::item,
                (a, b) -> a.id == b.id && a.name.equals(b.name) && a.modified == b.modified);
    }

    static Side itemsFromKotlin(IBinder service) {
        return echoItems(
                kotlinProxy(service)::echoItems,
                dev.ferrobinder.bench.kt.Item::new,
                dev.ferrobinder.bench.kt.Item::equals);
    }

    private static dev.ferrobinder.bench.kt.IEveryday kotlinProxy(IBinder service) {
        return dev.ferrobinder.bench.kt.IEveryday.Companion.from(service);
    }

    /** Each turn starts with a check that the copies sent so far were closed. */
    private static Side sendPipe(Send<ParcelFileDescriptor> send) {
        try {
            ParcelFileDescriptor[] pipe = ParcelFileDescriptor.createPipe();
            int limit = openDescriptors() + SPARE_DESCRIPTORS;
            return Side.of(() -> send.call(pipe[0])).after(() -> check(openDescriptors() < limit));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int openDescriptors() {
        return new File("/proc/self/fd").list().length;
    }

    private static Side sumEntries(Echo<Bundle> sum) {
        Bundle entries = new Bundle();
        entries.putInt("count", 12);
        entries.putLong("time", TIME);
        entries.putBoolean("enabled", true);
        entries.putDouble("scale", 2.5);
        entries.putString("title", Texts.SHORT);
        long expected = 12 + TIME + 1 + 2 + Texts.SHORT.length();
        return Side.of(() -> check(sum.call(entries).getLong("sum") == expected));
    }

    private static Side echoIntent(Echo<Intent> echo) {
        Intent intent = new Intent(Intent.ACTION_VIEW).setPackage("com.example").putExtra("id", 7);
        return Side.of(
                () -> {
                    Intent result = echo.call(intent);
                    check(result.filterEquals(intent) && result.getIntExtra("id", 0) == 7);
                });
    }

    private static <T> Side echoItems(
            Echo<List<T>> echo, ItemFactory<T> factory, BiPredicate<T, T> areEqual) {
        List<T> items =
                IntStream.range(0, ITEMS)
                        .mapToObj(id -> factory.create(id, "item number " + id, TIME + id))
                        .toList();
        return Side.of(
                () -> {
                    List<T> result = echo.call(items);
                    check(result.size() == ITEMS);
                    for (int index = 0; index < ITEMS; index++) {
                        check(areEqual.test(result.get(index), items.get(index)));
                    }
                });
    }

    private static Item item(int id, String name, long modified) {
        Item item = new Item();
        item.id = id;
        item.name = name;
        item.modified = modified;
        return item;
    }
}
