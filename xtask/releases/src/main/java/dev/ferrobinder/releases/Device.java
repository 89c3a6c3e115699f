package dev.ferrobinder.releases;

import android.system.OsConstants;
import android.util.Log;
import dev.ferrobinder.testing.internal.FrameworkJar;
import dev.ferrobinder.testing.internal.art.IdentityNatives;
import dev.ferrobinder.testing.internal.art.SystemPropertiesNatives;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/** The natives that ask about the system: its clock, log, ids, properties and constants. */
final class Device {
    /** A {@code Handler} takes the time zero to mean the front of its queue. */
    private static final long BOOT_NANOS = System.nanoTime() - TimeUnit.SECONDS.toNanos(1);

    private static final int LOG_ENTRY_BYTES = 4068;

    /** What ferrobinder-testing leaves out, since Android 16 does not need it. */
    private static final Map<String, String> MORE_CONSTANTS =
            Map.of("PROT_READ", "1", "PROT_WRITE", "2", "SO_DOMAIN", "39");

    private Device() {}

    static long uptimeNanos() {
        return System.nanoTime() - BOOT_NANOS;
    }

    static long uptimeMillis() {
        return TimeUnit.NANOSECONDS.toMillis(uptimeNanos());
    }

    static long elapsedRealtimeNanos() {
        return uptimeNanos();
    }

    static long elapsedRealtime() {
        return uptimeMillis();
    }

    static boolean isLoggable(String tag, int priority) {
        return priority >= Log.INFO;
    }

    static int println_native(int buffer, int priority, String tag, String message) {
        if (isLoggable(tag, priority)) {
            System.err.println(tag + ": " + message);
        }
        return message.length();
    }

    static int logger_entry_max_payload_native() {
        return LOG_ENTRY_BYTES;
    }

    static int getpid() {
        return IdentityNatives.nativeGetpid();
    }

    static int gettid() {
        return IdentityNatives.nativeGettid();
    }

    static int getuid() {
        return IdentityNatives.nativeGetuid();
    }

    static String native_get(String key) {
        return SystemPropertiesNatives.native_get(key, "");
    }

    static void initConstants() throws IOException, IllegalAccessException {
        Properties linux = new Properties();
        try (InputStream file = FrameworkJar.class.getResourceAsStream("os-constants.properties")) {
            linux.load(file);
        }
        linux.putAll(MORE_CONSTANTS);
        for (Field constant : OsConstants.class.getFields()) {
            String value = linux.getProperty(constant.getName());
            if (value != null) {
                constant.setInt(null, Integer.decode(value));
            }
        }
    }
}
