package dev.ferrobinder.bench;

import android.os.Binder;
import android.os.IBinder;
import android.os.Parcel;
import dev.ferrobinder.testing.AndroidFramework;

/** Loads the framework, then prints how long it takes to make a service and get its first reply. */
public final class FirstCall {
    static final String RESULT = "nanoseconds ";

    enum Route {
        JAVA_TO_RUST,
        KOTLIN_TO_RUST,
        JAVA_TO_JAVA
    }

    private FirstCall() {}

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        System.out.println(RESULT + Timed.nanoseconds(Route.valueOf(args[0])));
    }

    /** Apart, so that no framework class is loaded before the framework is. */
    private static final class Timed {
        static long nanoseconds(Route route) throws Exception {
            useFramework();
            long start = System.nanoTime();
            int sum = route == Route.KOTLIN_TO_RUST ? fromKotlin() : fromJava(route);
            long time = System.nanoTime() - start;
            Payloads.check(sum == 42);
            return time;
        }

        /** On a device, the zygote has initialized what a plain transaction needs. */
        private static void useFramework() throws Exception {
            Parcel data = Parcel.obtain();
            Parcel reply = Parcel.obtain();
            data.writeInterfaceToken("token");
            data.setDataPosition(0);
            data.enforceInterface("token");
            reply.writeNoException();
            new Binder().transact(IBinder.FIRST_CALL_TRANSACTION, data, reply, 0);
            reply.readException();
            reply.recycle();
            data.recycle();
        }

        private static int fromJava(Route route) throws Exception {
            var service = route == Route.JAVA_TO_RUST ? Rust.service() : new JavaStub();
            return IBench.Stub.asInterface(service).add(12, 30);
        }

        private static int fromKotlin() {
            return dev.ferrobinder.bench.kt.IBench.Companion.from(Rust.service()).add(12, 30);
        }
    }
}
