package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.IBinder;
import android.os.Process;
import dev.ferrobinder.RustHostedBinder;
import dev.ferrobinder.testing.AndroidFramework;
import dev.ferrobinder.testing.TestContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A user service in a process of its own, from its start to its end. */
@Timeout(240)
class HostedChecks {
    private static final String SERVICE = "hosted";
    private static final String PROBE = "hosted.probe";

    @Test
    void userServiceServesAnotherProcessUntilItIsDestroyed() throws Exception {
        try (Child host = Child.ofJava(Host.class).awaitReady()) {
            IBinder binder = Libbinder.find(SERVICE);
            IConformance service = IConformance.Stub.asInterface(binder);
            assertEquals(IConformance.class.getName(), binder.getInterfaceDescriptor());
            assertEquals(Process.myPid(), service.callingPid());
            assertEquals(8, service.callBack(Callbacks.of(value -> 2 * value), 4));

            IProbe probe = IProbe.Stub.asInterface(Libbinder.find(PROBE));
            String panic = assertThrows(IllegalStateException.class, () -> probe.panic("x")).getMessage();
            assertTrue(panic.contains("probe.rs:"), panic);

            Shizuku.destroy(binder);
            host.awaitExit(0);
        }
    }

    static final class Host {
        private Host() {}

        public static void main(String[] args) throws Exception {
            AndroidFramework.load();
            Services.add();
            System.out.println("ready");
            // Ends with its parent.
            System.in.read();
            System.exit(1);
        }
    }

    /** Apart, so that no framework class is loaded before the framework is. */
    private static final class Services {
        static void add() throws Exception {
            Libbinder.startThreads();
            Libbinder.add(SERVICE, Shizuku.start(UserService.class, new TestContext()));
            Libbinder.add(PROBE, new RustHostedBinder("conformance", "probe", null));
        }
    }
}
