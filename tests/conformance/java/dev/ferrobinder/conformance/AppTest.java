package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.content.ComponentName;
import android.content.Context;
import android.content.ContextWrapper;
import android.content.Intent;
import android.content.ServiceConnection;
import android.net.Uri;
import android.os.Handler;
import android.os.IBinder;
import android.os.Looper;
import android.os.Message;
import android.os.Messenger;
import android.os.RemoteCallbackList;
import android.os.RemoteException;
import dev.ferrobinder.RustContext;
import dev.ferrobinder.RustService;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.testing.AndroidExtension;
import dev.ferrobinder.testing.TestContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The framework's callbacks, written in Rust. See app.rs. */
@ExtendWith(AndroidExtension.class)
@Timeout(60)
class AppTest {
    public static final class LifecycleService extends RustService {
        public LifecycleService() {
            super("conformance", "lifecycle");
        }
    }

    /** Queues each binder, and an empty result for a null binding. */
    private static final class Connection implements ServiceConnection {
        final BlockingQueue<Optional<IBinder>> results = new LinkedBlockingQueue<>();

        @Override
        public void onServiceConnected(ComponentName name, IBinder service) {
            results.add(Optional.of(service));
        }

        @Override
        public void onNullBinding(ComponentName name) {
            results.add(Optional.empty());
        }

        @Override
        public void onServiceDisconnected(ComponentName name) {}
    }

    private final IApp app = IApp.Stub.asInterface(Rust.binder("app"));
    private final TestContext context;
    private final String created;

    AppTest(TestContext context) throws RemoteException {
        this.context = context;
        this.created = "create in " + context.getPackageName();
        app.takeEvents();
    }

    private Intent intent(String action) {
        return new Intent(context, LifecycleService.class).setAction(action);
    }

    private Connection bind(Intent intent) {
        Connection connection = new Connection();
        assertTrue(context.bindService(intent, connection, Context.BIND_AUTO_CREATE));
        return connection;
    }

    private void assertRustSees(String... expected) throws Exception {
        List<String> seen = new ArrayList<>();
        while (seen.size() < expected.length) {
            Collections.addAll(seen, app.takeEvents());
            Thread.sleep(1);
        }
        assertEquals(List.of(expected), seen);
    }

    @Test
    void rustServiceGetsEachCallbackOfItsLifecycle() throws Exception {
        Connection keeper = bind(intent("keep").setData(Uri.parse("a://b")).putExtra("number", 7));
        assertRustSees(created, "bind keep", "a://b with Some(7)");
        Connection visitor = bind(intent("visit"));
        assertRustSees("bind visit");
        context.unbindService(visitor);
        assertRustSees("unbind visit");
        context.unbindService(keeper);
        assertRustSees("unbind keep", "destroy");
    }

    @Test
    void rustServiceHearsOfAClientThatComesBack() throws Exception {
        bind(intent("keep"));
        Connection visitor = bind(intent("visit"));
        assertRustSees(created, "bind keep", "bind visit");
        context.unbindService(visitor);
        assertRustSees("unbind visit");
        bind(intent("visit"));
        assertRustSees("rebind visit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "fail", "panic"})
    @Releases(from = 28, because = "Android does not report a null binding")
    void failedBindIsANullBindingAndTheServiceLivesOn(String action) throws Exception {
        assertEquals(Optional.empty(), bind(intent(action)).results.take());
        assertTrue(bind(intent("next")).results.take().isPresent());
    }

    @Test
    void rustServiceCanBeAMessengerEndpoint() throws Exception {
        Messenger rust = new Messenger(bind(intent("echo")).results.take().orElseThrow());
        BlockingQueue<Integer> echoed = new LinkedBlockingQueue<>();
        Message message = Message.obtain(null, 42);
        message.replyTo =
                new Messenger(new Handler(Looper.getMainLooper(), reply -> echoed.add(reply.what)));
        rust.send(message);
        assertEquals(42, echoed.take());
    }

    @Test
    void rustClientBindsUntilItDropsItsBinding() throws Exception {
        app.bind(RustContext.of(context), LifecycleService.class.getName(), "from Rust");
        assertRustSees(created, "bind from Rust", "connected to android.os.IMessenger");
        app.unbind();
        assertRustSees("unbind from Rust", "destroy");
    }

    @Test
    @Releases(from = 28, because = "Android does not report a null binding")
    void rustClientHearsEachEventOfItsConnection() throws Exception {
        List<ServiceConnection> connections = new ArrayList<>();
        // Only a service in another process can die, so the test plays ActivityManager's part.
        Context capturing =
                new ContextWrapper(context) {
                    @Override
                    public boolean bindService(
                            Intent intent, ServiceConnection connection, int flags) {
                        return connections.add(connection);
                    }

                    @Override
                    public void unbindService(ServiceConnection connection) {
                        connections.remove(connection);
                    }
                };
        app.bind(RustContext.of(capturing), "Any", "any");
        ServiceConnection connection = connections.get(0);
        connection.onServiceDisconnected(null);
        connection.onBindingDied(null);
        connection.onNullBinding(null);
        app.unbind();
        connection.onServiceDisconnected(null);
        assertRustSees("Disconnected", "BindingDied", "NullBinding");
        assertEquals(List.of(), connections);
    }

    @Test
    void refusedBindNamesTheLikelyCauses() {
        Exception thrown =
                assertThrows(
                        SecurityException.class,
                        () -> app.bind(RustContext.of(context), "Absent", "any"));
        assertTrue(
                thrown.getMessage().matches(".*Absent.*exported.*<queries>"), thrown.getMessage());
    }

    @Test
    void refusedBindKeepsItsCauseWhenUnbindingFails() {
        Context failing =
                new ContextWrapper(context) {
                    @Override
                    public void unbindService(ServiceConnection connection) {
                        throw new IllegalStateException("never bound");
                    }
                };
        assertThrows(
                SecurityException.class, () -> app.bind(RustContext.of(failing), "Absent", "any"));
    }

    @Test
    void contextAnswersNobodyButRust() {
        IBinder wrapped = RustContext.of(context);
        assertThrows(
                SecurityException.class,
                () -> Raw.call(wrapped, "dev.ferrobinder.RustContext", 1, data -> {}));
    }

    @Test
    void contextCanComeThroughALibrarysOwnJni() {
        assertTrue(OwnJni.hasPackageName(context));
        assertThrows(RuntimeException.class, () -> OwnJni.hasPackageName("no context"));
    }

    @Test
    void remoteCallbackListHoldsARustListenerByIdentity() throws RemoteException {
        IConformance service = Rust.service();
        ICallback triple = service.newMultiplier(3);
        RemoteCallbackList<ICallback> list = new RemoteCallbackList<>();
        assertTrue(list.register(triple));
        assertEquals(1, list.beginBroadcast());
        assertEquals(6, list.getBroadcastItem(0).apply(2));
        list.finishBroadcast();
        assertTrue(
                list.unregister(ICallback.Stub.asInterface(service.echoBinder(triple.asBinder()))));
        assertEquals(0, list.getRegisteredCallbackCount());
    }
}
