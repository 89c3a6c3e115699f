package android.os;

import java.util.Map;

/** The few properties without which {@link Build} does not start. The rest have their defaults. */
public final class SystemProperties {
    private static final Map<String, String> VALUES =
            Map.of(
                    "ro.build.type", "user",
                    "ro.build.version.all_codenames", "REL",
                    "ro.build.version.codename", "REL",
                    "ro.build.version.sdk", "36",
                    "ro.build.version.sdk_full", "36.0",
                    "ro.product.cpu.abilist", "x86_64",
                    "ro.product.cpu.abilist64", "x86_64");

    private SystemProperties() {}

    public static String get(String key) {
        return get(key, "");
    }

    public static String get(String key, String absent) {
        return VALUES.getOrDefault(key, absent);
    }

    public static int getInt(String key, int absent) {
        return (int) getLong(key, absent);
    }

    public static long getLong(String key, long absent) {
        return VALUES.containsKey(key) ? Long.parseLong(VALUES.get(key)) : absent;
    }

    public static boolean getBoolean(String key, boolean absent) {
        return absent;
    }

    public static void addChangeCallback(Runnable neverCalled) {}

    public static void reportSyspropChanged() {}
}
