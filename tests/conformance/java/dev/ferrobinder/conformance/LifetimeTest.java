package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import android.os.Binder;
import android.os.IBinder;
import dev.ferrobinder.testing.AndroidExtension;
import java.lang.ref.WeakReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** An object lives while either language holds it, and is then let go once. */
@ExtendWith(AndroidExtension.class)
@Timeout(60)
class LifetimeTest {
    private final IProbe probe = Rust.probe();

    /** Returns once the collector and the release thread have dealt with a binder made now. */
    private void settle(String name) throws Exception {
        probe.newTracked(name);
        Gc.until(() -> probe.dropsOf(name) > 0);
    }

    @Test
    void rustObjectIsDroppedOnceAfterJavaLetsGo() throws Exception {
        ICallback tracked = probe.newTracked("it");
        settle("before");
        assertEquals(0, probe.dropsOf("it"));
        assertEquals(1, tracked.apply(1));

        tracked = null;
        Gc.until(() -> probe.dropsOf("it") > 0);
        settle("after");
        assertEquals(1, probe.dropsOf("it"));
    }

    @Test
    void rustObjectOutlivesItsJavaPeerWhileRustHoldsIt() throws Exception {
        IBinder tracked = probe.newTracked("it").asBinder();
        probe.hold(tracked);
        WeakReference<IBinder> peer = new WeakReference<>(tracked);
        tracked = null;
        Gc.until(() -> peer.refersTo(null));
        settle("meanwhile");
        assertEquals(0, probe.dropsOf("it"));
        assertEquals(5, ICallback.Stub.asInterface(probe.held()).apply(5));

        probe.hold(null);
        Gc.until(() -> probe.dropsOf("it") > 0);
        assertEquals(1, probe.dropsOf("it"));
    }

    @Test
    void javaObjectLivesExactlyWhileRustHoldsIt() throws Exception {
        IBinder binder = new Binder();
        probe.hold(binder);
        WeakReference<IBinder> watched = new WeakReference<>(binder);
        binder = null;
        settle("meanwhile");
        assertFalse(watched.refersTo(null));

        probe.hold(null);
        Gc.until(() -> watched.refersTo(null));
    }

    @Test
    void panicInDropDoesNotStopLaterReleases() throws Exception {
        settle("panics when dropped");
        settle("next");
        assertEquals(1, probe.dropsOf("next"));
    }
}
