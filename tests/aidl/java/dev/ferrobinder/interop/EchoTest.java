package dev.ferrobinder.interop;

import static dev.ferrobinder.interop.Parcels.hexOf;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.content.Intent;
import android.graphics.Rect;
import android.net.Uri;
import android.os.Binder;
import android.os.Bundle;
import android.os.Message;
import android.os.RemoteException;
import android.text.SpannableString;
import android.text.Spanned;
import android.text.style.URLSpan;
import dev.ferrobinder.testing.AndroidExtension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Values pass through the generated Rust, called by the Java that Debian's compiler made. */
@ExtendWith(AndroidExtension.class)
class EchoTest {
    @Nested
    class RustService extends Checks {
        RustService() {
            super(Rust.echo());
        }
    }

    @Nested
    class RustProxy extends Checks {
        RustProxy() throws RemoteException {
            super(IEcho.Stub.asInterface(Rust.relayTo(new JavaEcho())));
        }
    }

    abstract static class Checks {
        private final IEcho echo;

        Checks(IEcho echo) {
            this.echo = echo;
        }

        @Test
        @SuppressWarnings("deprecation") // The getter that takes a class needs API 33.
        void intentComesBackEqual() throws RemoteException {
            Intent returned = echo.intent(Values.intent());
            assertEquals(hexOf(Values.intent()), hexOf(returned));
            assertTrue(Values.intent().filterEquals(returned));
            returned.setExtrasClassLoader(Track.class.getClassLoader());
            assertEquals(Values.track(), returned.getParcelableExtra("track"));
        }

        @Test
        void binderInAnIntentKeepsItsIdentity() throws RemoteException {
            Bundle extras = new Bundle();
            extras.putBinder("rust", Rust.binder("echo"));
            Intent returned = echo.intent(new Intent().putExtras(extras));
            assertSame(extras.getBinder("rust"), returned.getExtras().getBinder("rust"));
        }

        @Test
        void handWrittenParcelableWithABinderComesBackEqual() throws RemoteException {
            Ticket ticket = new Ticket("front row", new Binder(), null);
            assertEquals(ticket, echo.ticket(ticket));
        }

        @Test
        void arraysAndListsOfOpaqueValuesComeBackEqual() throws RemoteException {
            Ticket[] tickets = new Ticket[2000];
            Arrays.setAll(tickets, i -> i % 7 == 0 ? null : new Ticket("seat " + i, null, null));
            assertArrayEquals(tickets, echo.tickets(tickets));
            List<Intent> intents = List.of(Values.intent(), new Intent("second"));
            assertEquals(intents.toString(), echo.intents(intents).toString());
        }

        @Test
        void mappedParcelableComesBackEqual() throws RemoteException {
            assertEquals(Values.track(), echo.track(Values.track()));
            Track sparse = new Track(0, null, List.of(), null, Values.bundle(), Values.player());
            assertEquals(hexOf(sparse), hexOf(echo.track(sparse)));
        }

        @Test
        void opaqueFieldLeavesTheNextFieldInPlace() throws RemoteException {
            Envelope envelope = new Envelope();
            envelope.intent = Values.intent();
            envelope.attachments = List.of();
            envelope.trailer = 77;
            assertEquals(hexOf(envelope), hexOf(echo.envelope(envelope)));
        }

        @Test
        void outAndInoutArgumentsAreSentBack() throws RemoteException {
            Rect copy = new Rect();
            assertEquals(5, echo.copyRect(new Rect(1, 2, 3, 4), copy, 5));
            assertEquals(new Rect(1, 2, 3, 4), copy);
            List<Object> keys = new ArrayList<>();
            echo.listKeys(Map.of(2.5, "a"), keys);
            assertEquals(List.of(2.5), keys);
            Bundle first = new Bundle();
            Bundle second = new Bundle();
            first.putInt("moved", 6);
            echo.swap(first, second);
            assertEquals("0 6", first.size() + " " + second.getInt("moved"));
        }

        @Test
        void androidsTypesComeBackEqual() throws RemoteException {
            assertEquals(Values.player(), echo.componentName(Values.player()));
            assertEquals(hexOf(Values.bundle()), hexOf(echo.bundle(Values.bundle())));
            assertEquals(
                    hexOf(Values.persistableBundle()),
                    hexOf(echo.persistableBundle(Values.persistableBundle())));
        }

        @Test
        void everyKindOfUriComesBackEqual() throws RemoteException {
            Uri built = new Uri.Builder().scheme("https").authority("a.b").appendPath("c d").build();
            for (Uri uri : List.of(built, Uri.fromParts("tel", "+1 2", "x"), Uri.EMPTY)) {
                assertEquals(uri, echo.uri(uri));
            }
        }

        @Test
        void colonInASchemeLeavesTheNextFieldInPlace() throws RemoteException {
            Uri cover = Uri.fromParts("a:", "b", null);
            Track track = new Track(1, "", List.of(), cover, null, Values.player());
            assertEquals(track, echo.track(track));
        }

        @Test
        void messageKeepsAnObjectThatOnlyJavaCanRead() throws RemoteException {
            Message message = Message.obtain(null, 1, 2, 3, new Rect(4, 5, 6, 7));
            message.getData().putInt("after", 8);
            assertEquals(hexOf(message), hexOf(echo.message(message)));
        }

        @Test
        void styledTextKeepsItsSpans() throws RemoteException {
            SpannableString link = new SpannableString("see here");
            assertEquals(link, echo.text(link));
            link.setSpan(new URLSpan("geo:1,2"), 4, 8, 0);
            Spanned returned = (Spanned) echo.text(link);
            URLSpan span = returned.getSpans(0, 8, URLSpan.class)[0];
            assertEquals("geo:1,2 from 4", span.getURL() + " from " + returned.getSpanStart(span));
        }

        @Test
        void rawListAndMapHoldAnything() throws RemoteException {
            Binder binder = new Binder();
            List<Object> list = Arrays.asList(null, binder, Values.track(), new UUID(1, 2), Values.list());
            assertEquals(list, echo.list(list));
            Map<Object, Object> map = Map.of(binder, list, 1, Map.of());
            assertEquals(map, echo.map(map));
        }

        @Test
        void nullsComeBackNull() throws RemoteException {
            assertNull(echo.bundle(null));
            assertNull(echo.list(null));
            assertNull(echo.map(null));
            assertNull(echo.intent(null));
            assertNull(echo.tickets(null));
        }
    }
}
