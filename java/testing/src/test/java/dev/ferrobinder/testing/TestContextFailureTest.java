package dev.ferrobinder.testing;

import static android.content.Context.BIND_AUTO_CREATE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.app.Service;
import android.content.ComponentName;
import android.content.Intent;
import android.content.ServiceConnection;
import android.os.Handler;
import android.os.IBinder;
import android.os.Looper;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Runs without the extension, whose own context would also collect these failures. */
class TestContextFailureTest {
    private final TestContext context = new TestContext();
    private final Recorder connection = new Recorder("a");

    @AfterEach
    void close() {
        context.close();
    }

    @Test
    void unknownServiceIsNotBoundButMayBeUnbound() {
        assertFalse(bind(new Intent().setClassName(context, "no.Such"), connection));
        assertFalse(bind(new Intent(context, String.class), connection));
        context.unbindService(connection);
    }

    @Test
    void implicitIntentIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> bind(new Intent("act"), connection));
    }

    @Test
    void unknownConnectionCannotBeUnbound() {
        assertThrows(IllegalArgumentException.class, () -> context.unbindService(connection));
        bind(RecordedService.intent(context, "x"), connection);
        context.unbindService(connection);
        assertThrows(IllegalArgumentException.class, () -> context.unbindService(connection));
    }

    @Test
    void methodThatNeedsADeviceSaysSo() {
        Exception e = assertThrows(UnsupportedOperationException.class, context::getFilesDir);

        assertEquals("TestContext only binds services; getFilesDir needs a device", e.getMessage());
    }

    @Test
    void closeRethrowsWhatAServiceThrewAfterDestroyingIt() {
        Recorder.events();
        bind(RecordedService.intent(context, "crash"), connection);
        assertEquals(List.of("create", "bind crash", "a null"), Recorder.events());

        assertEquals(
                "from onBind",
                assertThrows(ArithmeticException.class, context::close).getMessage());
        assertEquals(List.of("destroy"), Recorder.events());
    }

    @Test
    void closeRethrowsWhatAConnectionThrew() {
        AssertionError failure = new AssertionError("from onServiceConnected");
        bind(
                RecordedService.intent(context, "x"),
                new ServiceConnection() {
                    @Override
                    public void onServiceConnected(ComponentName name, IBinder service) {
                        throw failure;
                    }

                    @Override
                    public void onServiceDisconnected(ComponentName name) {}
                });
        Recorder.events();

        assertSame(failure, assertThrows(AssertionError.class, context::close));
    }

    @Test
    void serviceThatAndroidCouldNotCreateIsExplained() {
        Recorder.events();
        bind(new Intent(context, Service.class), connection);
        assertEquals(List.of("a null"), Recorder.events());

        String message = assertThrows(IllegalStateException.class, context::close).getMessage();
        assertTrue(message.startsWith("Android cannot create android.app.Service"), message);
    }

    @Test
    void mainLooperSurvivesMessagesThatThrow() {
        Handler main = new Handler(Looper.getMainLooper());
        main.post(() -> Integer.parseInt("first"));
        main.post(() -> List.of().getFirst());

        Exception first = assertThrows(NumberFormatException.class, context::close);
        assertEquals(1, first.getSuppressed().length);
    }

    private boolean bind(Intent intent, ServiceConnection client) {
        return context.bindService(intent, client, BIND_AUTO_CREATE);
    }
}
