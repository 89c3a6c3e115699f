package dev.ferrobinder.traits;

import static dev.ferrobinder.traits.Samples.with;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.content.ComponentName;
import android.net.Uri;
import android.os.Binder;
import android.os.Bundle;
import android.os.IBinder;
import android.os.Message;
import android.os.Messenger;
import android.os.ParcelFileDescriptor;
import android.os.PersistableBundle;
import android.os.RemoteException;
import android.os.ResultReceiver;
import dev.ferrobinder.Blob;
import dev.ferrobinder.RustLibrary;
import dev.ferrobinder.awkward.Awkward;
import dev.ferrobinder.awkward.Defaults;
import dev.ferrobinder.testing.AndroidExtension;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import shapes.IRuler;

/** Google's Java for the AIDL of the traits calls their Rust services, and Rust's clients call it. */
@ExtendWith(AndroidExtension.class)
class PrintedAidlTest {
    enum Route {
        TO_RUST,
        THROUGH_RUST_TO_JAVA;

        Mirror mirror() throws RemoteException {
            return this == TO_RUST ? Mirror.Stub.asInterface(rust("mirror")) : worker().relay(new JavaMirror());
        }
    }

    @Test
    void eachLanguageReadsWhatTheOtherMeans() throws RemoteException {
        assertEquals(Samples.everything(), worker().sample());
        worker().expectSample(Samples.everything());
        Everything other = with(Samples.everything(), it -> it.someInt = null);
        assertThrows(IllegalArgumentException.class, () -> worker().expectSample(other));
    }

    @ParameterizedTest
    @EnumSource
    void everyPlainTypeComesBack(Route route) throws RemoteException {
        Mirror mirror = route.mirror();
        Everything all = Samples.everything();
        assertEquals(all, mirror.everything(all));
        assertNull(mirror.optional(null));
        assertEquals(-1, mirror.optional(with(new BoxedU32(), it -> it.value = -1)).value);
        U16StringArrayEntry[] table = {with(new U16StringArrayEntry(), it -> it.value = new String[] {"a"})};
        assertArrayEquals(table, mirror.table(table));
        assertEquals(all.wait, mirror.duration(all.wait));
        assertEquals(all.numbers.hugeUnsigned, mirror.wide(all.numbers.hugeUnsigned));
        assertEquals(Kind.SKETCH, mirror.kind(Kind.SKETCH));
    }

    @ParameterizedTest
    @EnumSource
    void objectsComeBack(Route route, @TempDir Path folder) throws Exception {
        Objects sent = objects(Files.writeString(folder.resolve("note"), "tea"));
        Objects back = route.mirror().objects(sent);
        assertSame(sent.binder, back.binder);
        assertArrayEquals(sent.listeners, back.listeners);
        assertSame(sent.ruler, back.ruler);
        try (InputStream file = new ParcelFileDescriptor.AutoCloseInputStream(back.files[0].value)) {
            assertArrayEquals(new byte[] {'t', 'e', 'a'}, file.readAllBytes());
        }
        assertArrayEquals(new byte[] {1, 2}, back.blob.toByteArray());
        assertEquals(List.of(2, 3, 4), List.of(back.bundle.getInt("n"), back.persistable.getInt("n"), back.message.what));
        assertEquals(
                List.of(sent.uri, sent.component, "label", sent.messenger),
                List.of(back.uri, back.component, back.label.toString(), back.messenger));
        back.receiver.send(5, null);
        assertEquals(5, ((Receiver) sent.receiver).code);
    }

    @ParameterizedTest
    @EnumSource
    void typedErrorIsAChoiceOfTheResult(Route route) throws RemoteException {
        Mirror mirror = route.mirror();
        assertArrayEquals(new Note[] {Samples.note(0, "tea", Kind.TEXT)}, mirror.find("tea", null).getValue());
        assertEquals(Samples.locked(), mirror.find("", null).getError());
        assertTrue(mirror.fail(null).getDone());
        assertEquals(Samples.locked(), mirror.fail(Samples.locked()).getError());
    }

    @ParameterizedTest
    @EnumSource
    void onewayMethodCallsBack(Route route) throws RemoteException {
        Recorder recorder = new Recorder();
        route.mirror().tell(recorder, Samples.moved(1, 2));
        assertEquals(List.of(Samples.moved(1, 2)), recorder.changes);
    }

    @Test
    void javaPassesAStreamOn() throws RemoteException {
        assertEquals(List.of(Samples.moved(1, 2)), List.of(worker().replayThrough(new JavaMirror(), Samples.moved(1, 2))));
        assertEquals(3, worker().count(worker().ticks(3)));
    }

    @Test
    void javaHasRustsDefaults() throws RemoteException {
        Awkward awkward = Awkward.Stub.asInterface(rust("awkward"));
        Defaults defaults = new Defaults();
        // Google's compiler rounds a default to six decimal places.
        assertEquals(0.0, defaults.double_);
        defaults.double_ = 1e-7;
        assertTrue(awkward.areDefaults(defaults));
    }

    @Test
    void nullIsRefusedWhereRustHasNoOption() {
        Exception refusal = assertThrows(NullPointerException.class, () -> worker().parse(null));
        assertEquals("argument `text` of `parse`: expected a string, but found null", refusal.getMessage());
    }

    private static Objects objects(Path file) throws Exception {
        Objects objects = new Objects();
        objects.binder = new Binder();
        objects.listeners = new Listener[] {new Recorder()};
        objects.ruler = new IRuler.Stub() {
            @Override
            public int measure() {
                return 30;
            }
        };
        objects.files = new IntParcelFileDescriptorEntry[] {new IntParcelFileDescriptorEntry()};
        objects.files[0].value = ParcelFileDescriptor.open(file.toFile(), ParcelFileDescriptor.MODE_READ_ONLY);
        objects.blob = Blob.copyOf(new byte[] {1, 2});
        objects.bundle = with(new Bundle(), it -> it.putInt("n", 2));
        objects.uri = Uri.parse("content://notes/1");
        objects.component = new ComponentName("a.b", "a.b.C");
        objects.label = "label";
        objects.persistable = with(new PersistableBundle(), it -> it.putInt("n", 3));
        objects.messenger = new Messenger(new Binder());
        objects.message = with(Message.obtain(), it -> it.what = 4);
        objects.receiver = new Receiver();
        return objects;
    }

    private static IBinder rust(String name) {
        return RustLibrary.load("traits_tests").createBinder(name);
    }

    private static Worker worker() {
        return Worker.Stub.asInterface(rust("worker"));
    }

    private static final class Recorder extends Listener.Stub {
        final List<Change> changes = new ArrayList<>();

        @Override
        public void onChange(Change change) {
            changes.add(change);
        }
    }

    private static final class Receiver extends ResultReceiver {
        int code;

        Receiver() {
            super(null);
        }

        @Override
        protected void onReceiveResult(int resultCode, Bundle data) {
            code = resultCode;
        }
    }
}
