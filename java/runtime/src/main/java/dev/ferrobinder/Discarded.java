package dev.ferrobinder;

import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.os.Parcelable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Closes the descriptors in a value that nobody will get. Left to the collector, they would count
 * as the app's leak, which StrictMode may end the app for.
 */
final class Discarded {
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<AutoCloseable> open = new ArrayList<>();

    /** Asks the value for its descriptors, and finds those that it keeps. */
    Discarded(Object value) {
        if (value instanceof Parcelable) {
            writeAsResult((Parcelable) value);
            visit(value);
        }
    }

    boolean keepsDescriptors() {
        return !open.isEmpty();
    }

    /** What two reads of the same bytes share did not come from those bytes, and is the app's. */
    void closeAllNotSharedWith(Discarded twin) {
        for (AutoCloseable holder : open) {
            try {
                if (!twin.seen.contains(holder)) {
                    holder.close();
                }
            } catch (Exception stuck) {
                // It is left to the collector.
            }
        }
    }

    /** By convention that closes its descriptors, but many classes do not pass the flag on. */
    private static void writeAsResult(Parcelable value) {
        Parcel scratch = Parcel.obtain();
        try {
            value.writeToParcel(scratch, Parcelable.PARCELABLE_WRITE_RETURN_VALUE);
        } catch (RuntimeException unwritable) {
            // Its fields are left to look at.
        } finally {
            scratch.recycle();
        }
    }

    private void visit(Object value) {
        if (value == null || !seen.add(value)) {
            return;
        }
        try {
            if (value instanceof Parcelable && isFrameworks(value.getClass())) {
                // Not an app's own close(), which may do anything.
                if (value instanceof AutoCloseable && !isClosed(value)) {
                    open.add((AutoCloseable) value);
                }
            } else if (value instanceof Parcelable) {
                visitFields(value);
            } else if (value instanceof Object[]) {
                visitAll(Arrays.asList((Object[]) value));
            } else if (value instanceof Collection) {
                visitAll((Collection<?>) value);
            } else if (value instanceof Map) {
                visitAll(((Map<?, ?>) value).values());
            }
        } catch (IllegalAccessException | RuntimeException stuck) {
            // The collector closes what is left of this part.
        }
    }

    private void visitAll(Collection<?> values) {
        for (Object value : values) {
            visit(value);
        }
    }

    private void visitFields(Object value) throws IllegalAccessException {
        Class<?> type = value.getClass();
        for (; type != Object.class && !isFrameworks(type); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    visit(field.get(value));
                }
            }
        }
    }

    private static boolean isClosed(Object holder) {
        return holder instanceof ParcelFileDescriptor
                && !((ParcelFileDescriptor) holder).getFileDescriptor().valid();
    }

    /** The framework's fields are hidden API. */
    private static boolean isFrameworks(Class<?> type) {
        return type.getName().startsWith("android.");
    }
}
