package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertThrows;

import android.content.Intent;
import android.os.IBinder;
import dev.ferrobinder.RustHostedBinder;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** A Rust service as Shizuku and libsu take one. {@link HostedChecks} crosses the driver. */
@ExtendWith(AndroidExtension.class)
@Timeout(180)
class HostedBinderTest {
    @Test
    void rootServiceHandsOutTheRustService() throws Exception {
        IBinder binder = new MyRootService().onBind(new Intent());
        assertEquals(IConformance.class.getName(), binder.getInterfaceDescriptor());
        assertEquals("root", IConformance.Stub.asInterface(binder).echoString("root"));
    }

    @Test
    void onlyALifecycleNeedsAContext() throws Exception {
        IBinder plain = new RustHostedBinder("conformance", "service", null);
        assertEquals("plain", IConformance.Stub.asInterface(plain).echoString("plain"));
        assertThrows(
                IllegalArgumentException.class,
                () -> new RustHostedBinder("conformance", "lifecycle", null));
    }

    @Test
    void destroyReachesRustAndEndsTheProcessOnlyForItsOwnUid() throws Exception {
        String destroy = "call 16777115, logs: true";
        List<String> expected =
                List.of(
                        ">> set-up >>",
                        "created in package",
                        "ndk-context has package",
                        destroy,
                        "alive",
                        destroy,
                        "dropped");
        assertLinesMatch(expected, StartUpApp.play("shizuku"));
    }
}
