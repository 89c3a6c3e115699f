package dev.ferrobinder.bench;

import android.os.IBinder;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** A call that apps make all the time, and so is a row of each way to reach a Rust service. */
record EverydayCall(
        String name,
        Supplier<IBinder> rustService,
        Supplier<IBinder> javaStub,
        Function<IBinder, Side> fromJava,
        Function<IBinder, Side> fromKotlin) {
    static final List<EverydayCall> ALL =
            List.of(
                    ofData("add", Calls::add, Calls::addFromKotlin),
                    ofText("short_string", Texts.SHORT),
                    ofText("english", Texts.ENGLISH),
                    ofText("russian", Texts.RUSSIAN),
                    ofText("chinese", Texts.CHINESE),
                    ofObjects("listener", ObjectCalls::listener, ObjectCalls::listenerFromKotlin),
                    ofObjects(
                            "listener_called",
                            ObjectCalls::calledListener,
                            ObjectCalls::calledListenerFromKotlin),
                    ofObjects(
                            "descriptor",
                            ObjectCalls::descriptor,
                            ObjectCalls::descriptorFromKotlin),
                    ofObjects("bundle", ObjectCalls::bundle, ObjectCalls::bundleFromKotlin),
                    ofObjects("intent", ObjectCalls::intent, ObjectCalls::intentFromKotlin),
                    ofObjects("items100", ObjectCalls::items, ObjectCalls::itemsFromKotlin),
                    ofData(
                            "bytes16k",
                            service -> Calls.bytes(service, 16 << 10),
                            service -> Calls.bytesFromKotlin(service, 16 << 10)),
                    ofData(
                            "data_like_tags",
                            service -> Calls.binderAndInts(service, Payloads.likeTags()),
                            service -> Calls.binderAndIntsFromKotlin(service, Payloads.likeTags())));

    /** The call of a row, in whichever group. */
    static EverydayCall ofRow(String row) {
        return ALL.stream().filter(call -> row.endsWith("/" + call.name)).findFirst().orElseThrow();
    }

    Row javaRow() {
        return new Row(fromJava.apply(rustService.get()), fromJava.apply(javaStub.get()));
    }

    Row floorRow() {
        return new Row(fromJava.apply(new FloorStub(name)), fromJava.apply(javaStub.get()));
    }

    Row kotlinRow() {
        return new Row(fromKotlin.apply(rustService.get()), fromJava.apply(javaStub.get()));
    }

    private static EverydayCall ofText(String name, String text) {
        return ofData(
                name,
                service -> Calls.string(service, text),
                service -> Calls.stringFromKotlin(service, text));
    }

    private static EverydayCall ofData(
            String name, Function<IBinder, Side> fromJava, Function<IBinder, Side> fromKotlin) {
        return new EverydayCall(name, Rust::service, JavaStub::new, fromJava, fromKotlin);
    }

    private static EverydayCall ofObjects(
            String name, Function<IBinder, Side> fromJava, Function<IBinder, Side> fromKotlin) {
        return new EverydayCall(name, Rust::everyday, EverydayStub::new, fromJava, fromKotlin);
    }
}
