package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.RemoteException;
import dev.ferrobinder.support.Releases;
import java.lang.reflect.Field;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** Both directions, with only the methods that {@code Parcel} has before API 36.1. */
@Releases(from = 36, because = "every other route is without them too")
class WithoutParcelBuffersTest extends ConformanceSuite implements StaleBytesChecks {
    private static Field available() throws ReflectiveOperationException {
        Field field = Class.forName("dev.ferrobinder.ParcelBuffers").getDeclaredField("available");
        field.setAccessible(true);
        return field;
    }

    @BeforeAll
    static void hideThem() throws ReflectiveOperationException {
        assertTrue(available().getBoolean(null), "the other routes do not use them either");
        available().setBoolean(null, false);
    }

    @AfterAll
    static void showThem() throws ReflectiveOperationException {
        available().setBoolean(null, true);
    }

    @Override
    public IConformance service() throws RemoteException {
        return Rust.relays().relayTo(new JavaService());
    }
}
