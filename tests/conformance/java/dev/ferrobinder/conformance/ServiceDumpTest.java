package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import android.content.Context;
import android.content.Intent;
import android.os.ParcelFileDescriptor;
import dev.ferrobinder.RustService;
import dev.ferrobinder.testing.AndroidExtension;
import dev.ferrobinder.testing.TestContext;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What {@code dumpsys activity service} shows of a {@code RustService}. */
@ExtendWith(AndroidExtension.class)
class ServiceDumpTest {
    private static final class Dumped extends RustService {
        Dumped(String export, Context context) {
            super("conformance", export);
            attachBaseContext(context);
        }

        /** Calls {@code dump} as {@code ActivityThread} does, after a line of a subclass's own. */
        String dumpsys(String... args) throws IOException {
            ParcelFileDescriptor[] ends = ParcelFileDescriptor.createPipe();
            try (ParcelFileDescriptor out = ends[1]) {
                PrintWriter writer = new PrintWriter(new FileOutputStream(out.getFileDescriptor()));
                writer.print("own: ");
                dump(out.getFileDescriptor(), writer, args);
                writer.flush();
            }
            return Pipes.drain(ends[0]);
        }
    }

    @Test
    void exportedBinderIsDumpedWhileTheServiceRuns(TestContext context) throws IOException {
        Dumped service = new Dumped("service", context);
        service.onCreate();
        assertEquals("own: dump of a+b", service.dumpsys("a", "b"));
        service.onDestroy();
        assertEquals("own: ", service.dumpsys("a", "b"));
    }

    @Test
    void lifecycleDumpsEachBinderThatItHasHandedOut(TestContext context) throws IOException {
        Dumped service = new Dumped("lifecycle", context);
        service.onCreate();
        service.onBind(new Intent("null"));
        assertEquals("own: ", service.dumpsys("a"));
        service.onBind(new Intent("dumping"));
        service.onBind(new Intent("dumping"));
        assertEquals("own: dump of adump of a", service.dumpsys("a"));
        service.onDestroy();
    }
}
