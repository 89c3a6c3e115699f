package dev.ferrobinder.conformance;

import android.os.Binder;
import android.os.IBinder;
import android.os.RemoteException;
import dev.ferrobinder.RustLibrary;
import dev.ferrobinder.testing.AndroidFramework;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Has two libraries hold more Java binders than ART has global references for. */
public final class CeilingApp {
    private static final int BATCH = 500;

    private CeilingApp() {}

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        Scene.play();
    }

    /** Apart, so that no framework class is loaded before the framework is. */
    private static final class Scene {
        static void play() throws RemoteException {
            IFaults one = Rust.faults();
            IFaults other = IFaults.Stub.asInterface(RustLibrary.load("twin").createBinder("faults"));
            List<ICallback> held = new ArrayList<>();
            while (held.size() * BATCH < 47_000) {
                held.add(holdBatch(held.size() % 2 == 0 ? one : other));
            }
            for (int garbage = 0; garbage < 6_000; garbage += BATCH) {
                holdBatch(one);
            }
            System.out.println("garbage was collected in time");
            try {
                while (true) {
                    held.add(holdBatch(one));
                }
            } catch (IllegalStateException refusal) {
                System.out.println("at " + held.size() * BATCH + ": " + refusal.getMessage());
            }
            held.subList(0, 4).clear();
            System.out.println(holdBatch(other).apply(0) + " more fit beside " + held.size() * BATCH);

            held.subList(0, 4).clear();
            try {
                hold(one, 4_000);
            } catch (IllegalStateException refusal) {
                System.out.println("4000 more, which count twice in their call, do not fit beside 44000");
            }
        }

        private static ICallback holdBatch(IFaults faults) throws RemoteException {
            return hold(faults, BATCH);
        }

        private static ICallback hold(IFaults faults, int count) throws RemoteException {
            return faults.newHolder(Stream.<IBinder>generate(Binder::new).limit(count).toList(), null);
        }
    }
}
