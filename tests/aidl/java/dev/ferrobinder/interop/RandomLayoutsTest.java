package dev.ferrobinder.interop;

import static dev.ferrobinder.interop.Parcels.hexOf;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import android.content.ComponentName;
import android.content.Intent;
import android.os.Message;
import android.os.PersistableBundle;
import android.os.RemoteException;
import android.text.TextUtils;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.ThrowingConsumer;

/**
 * Seeded values of the types that Rust lays out by hand. Rust reads and writes each twice: as an
 * argument for Java, and as Java's result. {@link BundleTest} has the entries of a bundle.
 */
@ExtendWith(AndroidExtension.class)
class RandomLayoutsTest {
    private static final int SEEDS = 300;

    private final IEcho echo;

    RandomLayoutsTest() throws RemoteException {
        echo = IEcho.Stub.asInterface(Rust.relayTo(new JavaEcho()));
    }

    private static void forEachSeed(ThrowingConsumer<RandomValues> check) {
        for (long seed = 0; seed < SEEDS; seed++) {
            RandomValues random = new RandomValues(seed);
            assertDoesNotThrow(() -> check.accept(random), "seed " + seed);
        }
    }

    private static String hexOfText(CharSequence text) {
        return hexOf(parcel -> TextUtils.writeToParcel(text, parcel, 0));
    }

    @Test
    void urisKeepTheirTextAndLeaveTheNextFieldInPlace() {
        forEachSeed(
                random -> {
                    Track track = new Track(0, "", List.of(), random.uri(), null, Values.player());
                    assertEquals(track, echo.track(track));
                });
    }

    @Test
    void componentNamesComeBackEqual() {
        forEachSeed(
                random -> {
                    ComponentName name = random.componentName();
                    assertEquals(name, echo.componentName(name));
                });
    }

    @Test
    void textsComeBackAsTheSameBytes() {
        forEachSeed(
                random -> {
                    CharSequence text = random.text();
                    assertEquals(hexOfText(text), hexOfText(echo.text(text)));
                });
    }

    @Test
    void persistableBundlesComeBackAsTheSameBytes() {
        forEachSeed(
                random -> {
                    PersistableBundle bundle = random.persistableBundle();
                    assertEquals(hexOf(bundle), hexOf(echo.persistableBundle(bundle)));
                });
    }

    @Test
    void messagesComeBackAsJavaReadsThem() {
        forEachSeed(
                random -> {
                    Message message = random.message();
                    Message expected = Parcels.read(hexOf(message), Message.CREATOR);
                    assertEquals(hexOf(expected), hexOf(echo.message(message)));
                });
    }

    @Test
    void intentsComeBackAsJavaReadsThem() {
        forEachSeed(
                random -> {
                    Intent intent = random.intent();
                    Intent expected = Parcels.read(hexOf(intent), Intent.CREATOR);
                    assertEquals(hexOf(expected), hexOf(echo.intent(intent)));
                });
    }
}
