package dev.ferrobinder.bench;

import android.os.IBinder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openjdk.jmh.infra.Blackhole;

/** Two sides to compare. */
record Row(Side ours, Side peer) {
    /** By name. A row is only made in the JVM that runs it. */
    static final Map<String, Supplier<Row>> ALL = new LinkedHashMap<>();

    private static final int KIB = 1024;

    static {
        EverydayCall.ALL.forEach(call -> ALL.put("java/" + call.name(), call::javaRow));
        fromJava("java/string1k", service -> Calls.string(service, "text".repeat(256)));
        fromJava("java/string1k_chinese", service -> Calls.string(service, "中文".repeat(512)));
        fromJava("java/string1k_emoji", service -> Calls.string(service, "😀".repeat(512)));
        fromJava("java/int1024", Calls::ints);
        fromJava("java/bytes64k", service -> Calls.bytes(service, 64 * KIB));
        fromJava("java/strings100", Calls::strings);
        fromJava(
                "java/binder_and_int1024",
                service -> Calls.binderAndInts(service, Payloads.NUMBERS));

        besideJava("rust/add", () -> Calls.addFromRust(new JavaStub()), Calls::add);
        ALL.put("rust/async_add", () -> new Row(Calls.addFromTask(false), Calls.addFromTask(true)));
        besideJava("rust/int1024", () -> Calls.intsFromRust(new JavaStub()), Calls::ints);

        EverydayCall.ALL.forEach(call -> onOlderRelease("kotlin/" + call.name(), call::kotlinRow));
        ALL.put("kotlin/suspending_add", () -> Suspending.add(Rust.service()));
        besideJava("kotlin/int1024", () -> Calls.intsFromKotlin(Rust.service()), Calls::ints);
        besideJava(
                "kotlin/strings100", () -> Calls.stringsFromKotlin(Rust.service()), Calls::strings);

        EverydayCall.ALL.forEach(call -> onOlderRelease("older/" + call.name(), call::javaRow));
        onOlderRelease("older/int1024", ALL.get("java/int1024"));
        onOlderRelease("older/bytes64k", ALL.get("java/bytes64k"));
        onOlderRelease("older/rust_add", ALL.get("rust/add"));

        for (String call : FloorStub.CALLS) {
            ALL.put("floor/" + call, EverydayCall.ofRow("floor/" + call)::floorRow);
        }

        perByte("scale/bytes640k", Rust::service);
        perByte("scale/bytes640k_java_stub", JavaStub::new);
        ALL.put("scale/blob64m", () -> new Row(Bulk.inNewBlob(), Bulk.inPieces()));
        ALL.put("scale/blob64m_filled", () -> new Row(Bulk.inFilledBlob(), Bulk.inPieces()));
        ALL.put(
                "scale/blob64m_filled_vs_copy",
                () -> new Row(Bulk.inFilledBlob(), Bulk.inBlobOfGatheredPieces()));
        ALL.put("scale/blob64m_again", () -> new Row(Bulk.inOneBlob(), Bulk.inPieces()));
        ALL.put("scale/binders10000", Row::liveBinders);
        twoThreads("scale/two_threads", () -> Calls.addFromKotlin(Rust.service()));
        twoThreads("scale/two_threads_java_proxy", () -> Calls.add(Rust.service()));
        twoThreads("scale/two_threads_java_stub", () -> Calls.add(new JavaStub()));
        twoThreads("scale/two_threads_no_call", () -> Side.of(() -> Blackhole.consumeCPU(64)));

        ServiceLoader.load(More.class).forEach(more -> more.addTo(ALL));
    }

    /** Rows from a project that is not always built. */
    interface More {
        void addTo(Map<String, Supplier<Row>> rows);
    }

    private static void fromJava(String name, Function<IBinder, Side> call) {
        besideJava(name, () -> call.apply(Rust.service()), call);
    }

    private static void besideJava(String name, Supplier<Side> ours, Function<IBinder, Side> peer) {
        ALL.put(name, () -> new Row(ours.get(), peer.apply(new JavaStub())));
    }

    private static void onOlderRelease(String name, Supplier<Row> row) {
        ALL.put(
                name,
                () -> {
                    OlderParcel.use();
                    return row.get();
                });
    }

    /** The unit is 64 KiB. */
    private static void perByte(String name, Supplier<IBinder> service) {
        Function<Integer, Side> echo =
                units -> Calls.bytes(service.get(), units * 64 * KIB).counting(units);
        ALL.put(name, () -> new Row(echo.apply(10), echo.apply(1)));
    }

    private static Row liveBinders() {
        IClient holder = Rust.client();
        return new Row(Calls.amongBinders(holder, 10_000), Calls.amongBinders(holder, 10));
    }

    private static void twoThreads(String name, Supplier<Side> call) {
        ALL.put(name, () -> onOneService(call.get()));
    }

    private static Row onOneService(Side call) {
        return new Row(call.onThreads(2), call);
    }
}
