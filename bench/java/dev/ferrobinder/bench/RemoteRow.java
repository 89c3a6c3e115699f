package dev.ferrobinder.bench;

import android.os.IBinder;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * A row whose services are in another JVM.
 *
 * @param connect makes the row of the Rust service and the Java one
 * @param isLong whether one call takes seconds, so that it is a whole round
 */
record RemoteRow(
        Supplier<IBinder> rustService,
        Supplier<IBinder> javaStub,
        BiFunction<IBinder, IBinder, Row> connect,
        boolean isLong) {
    static RemoteRow named(String name) {
        return switch (name) {
            case "remote/suspending_add" ->
                    new RemoteRow(
                            Rust::service, JavaStub::new, (rust, java) -> Suspending.add(rust), false);
            case "remote/stream" ->
                    new RemoteRow(Rust::counter, Announcer::new, RemoteRow::stream, true);
            default -> of(EverydayCall.ofRow(name));
        };
    }

    private static RemoteRow of(EverydayCall call) {
        BiFunction<IBinder, IBinder, Row> connect =
                (rust, java) -> new Row(call.fromJava().apply(rust), call.fromJava().apply(java));
        return new RemoteRow(call.rustService(), call.javaStub(), connect, false);
    }

    /** The listener's million is spread over the rounds. */
    private static Row stream(IBinder rust, IBinder java) {
        int count = 1_000_000;
        return new Row(
                Suspending.collect(rust, count),
                Announcer.listenTo(java, count / RemoteClient.LONG_ROUNDS));
    }
}
