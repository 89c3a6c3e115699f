package dev.ferrobinder.interop;

import static dev.ferrobinder.interop.Parcels.hexOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.content.Intent;
import android.graphics.Rect;
import android.net.Uri;
import android.os.BadParcelableException;
import android.os.Binder;
import android.os.Bundle;
import android.os.ParcelFileDescriptor;
import android.os.Parcelable;
import android.os.RemoteException;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.testing.AndroidExtension;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Rust decodes Java's bundles, and encodes them again. */
@ExtendWith(AndroidExtension.class)
class BundleTest {
    private static final int SEEDS = 2000;

    private final IRust rust = Rust.only();

    @Test
    void randomBundlesAreRebuiltAsTheSameBytes() throws RemoteException {
        for (long seed = 0; seed < SEEDS; seed++) {
            Bundle bundle = new RandomValues(seed).bundle();
            Bundles.assertAlike(hexOf(bundle), hexOf(rust.rebuild(bundle)), Bundle.CREATOR, "seed " + seed);
        }
    }

    @Test
    @SuppressWarnings("deprecation") // The getter that takes a class needs API 33.
    void nestedBinderAndEntryOfAnUnknownClassSurviveRebuilding() throws RemoteException {
        Ticket ticket = new Ticket("unknown to Rust", new Binder(), null);
        Bundle inner = new Bundle();
        inner.putBinder("binder", new Binder());
        inner.putParcelable("ticket", ticket);
        Bundle outer = new Bundle();
        outer.putBundle("inner", inner);

        Bundle rebuilt = rust.rebuild(outer);
        rebuilt.setClassLoader(Ticket.class.getClassLoader());
        assertSame(inner.getBinder("binder"), rebuilt.getBundle("inner").getBinder("binder"));
        assertEquals(ticket, rebuilt.getBundle("inner").getParcelable("ticket"));
    }

    @Test
    @Releases(from = 33, because = "only its class can say where an entry ends")
    void entryIsNotCreatedUntilItIsAskedFor() throws RemoteException {
        Bundle bundle = new Bundle();
        bundle.putParcelable("forged", new Ticket(Ticket.FORGED, null, null));
        assertEquals(hexOf(bundle), hexOf(rust.rebuild(bundle)));
    }

    @Test
    void parcelableEntriesDecodeAsTheirRustTypes() throws IOException, RemoteException {
        ParcelFileDescriptor[] ends = ParcelFileDescriptor.createPipe();
        try (OutputStream out = new ParcelFileDescriptor.AutoCloseOutputStream(ends[1])) {
            out.write("piped".getBytes(UTF_8));
        }
        try (ParcelFileDescriptor pipe = ends[0]) {
            Bundle bundle = new Bundle();
            bundle.putParcelable("uri", Uri.fromParts("tel", "1 2", null));
            bundle.putParcelable("pipe", pipe);
            bundle.putParcelableArray("tracks", new Track[] {null, Values.track()});
            bundle.putParcelableArray("intents", new Parcelable[] {new Intent(), new Rect()});
            assertEquals(
                    "tel:1%202 piped [None, Some(\"Intro\")] android.content.Intent android.graphics.Rect",
                    rust.inspect(bundle));
        }
    }

    @Test
    void entryOfAnotherClassIsNamed() {
        Bundle bundle = new Bundle();
        bundle.putParcelable("uri", new Rect());
        String message = assertThrows(BadParcelableException.class, () -> rust.inspect(bundle)).getMessage();
        assertTrue(message.matches("entry `uri`: .* but found a `android.graphics.Rect`"), message);
    }

    @Test
    void bundleThatRustCannotDecodeIsStillPassedOn() throws RemoteException {
        Bundle bundle = new Bundle();
        bundle.putInt(null, 1);
        assertEquals(1, Rust.echo().bundle(bundle).getInt(null));
        Exception refusal = assertThrows(BadParcelableException.class, () -> rust.rebuild(bundle));
        assertEquals("a Bundle has a null key", refusal.getMessage());
    }
}
