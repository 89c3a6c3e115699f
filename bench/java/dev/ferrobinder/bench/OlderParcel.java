package dev.ferrobinder.bench;

import java.lang.reflect.Field;

/** Leaves the bridge only the methods that {@code Parcel} has before API 36.1, as phones do. */
final class OlderParcel {
    private OlderParcel() {}

    static void use() {
        try {
            Field available =
                    Class.forName("dev.ferrobinder.ParcelBuffers").getDeclaredField("available");
            available.setAccessible(true);
            available.setBoolean(null, false);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
