package dev.ferrobinder;

import android.os.BadParcelableException;
import android.os.Parcel;
import android.os.Parcelable;
import android.os.ResultReceiver;
import android.text.TextUtils;
import java.lang.reflect.Field;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** Runs the Java code of the parcelables that Rust holds only as bytes. */
final class Parcelables {
    /** The app's loader: Rust's threads have no context loader that knows the app's classes. */
    private static final ClassLoader LOADER = Parcelables.class.getClassLoader();

    private static final ConcurrentMap<String, Parcelable.Creator<?>> CREATORS =
            new ConcurrentHashMap<>();

    private Parcelables() {}

    /**
     * Returns how many bytes a class reads from {@code offset}. A null name means a CharSequence.
     */
    static int measure(Parcel parcel, String className, int offset) {
        synchronized (parcel) {
            parcel.setDataPosition(offset);
            Parcelable.Creator<?> creator =
                    className == null ? TextUtils.CHAR_SEQUENCE_CREATOR : creatorOf(className);
            Object value = create(creator, parcel);
            int end = parcel.dataPosition();
            if (parcel.hasFileDescriptors()) {
                discard(value, creator, parcel, offset);
            }
            if (end < offset) {
                throw new BadParcelableException("it ends before it starts");
            }
            return end - offset;
        }
    }

    private static void discard(
            Object value, Parcelable.Creator<?> creator, Parcel parcel, int offset) {
        Discarded first = new Discarded(value);
        if (first.keepsDescriptors()) {
            parcel.setDataPosition(offset);
            Discarded second = new Discarded(create(creator, parcel));
            first.closeAllNotSharedWith(second);
            second.closeAllNotSharedWith(first);
        }
    }

    /** Reads what {@code writeParcelable} writes, and recycles the parcel. */
    static Object read(Parcel parcel) {
        try {
            parcel.setDataPosition(0);
            return create(creatorOf(parcel.readString()), parcel);
        } finally {
            parcel.recycle();
        }
    }

    /** Returns the enclosure. What is no parcelable is written as null. */
    static Object write(Object value, LentMailbox target) {
        Parcel parcel = Parcel.obtain();
        try {
            parcel.writeParcelable(value instanceof Parcelable ? (Parcelable) value : null, 0);
            return target.put(parcel);
        } finally {
            parcel.recycle();
        }
    }

    /** Returns 1 or 0, or -1 if the app has no {@code Parcelable} of that name. */
    static int isResultReceiver(String className) {
        try {
            Class<?> type = Class.forName(className, false, LOADER);
            if (ResultReceiver.class.isAssignableFrom(type)) {
                return 1;
            }
            // A shrinker may have given the sender's class and any other of ours the same name.
            return Parcelable.class.isAssignableFrom(type) ? 0 : -1;
        } catch (ClassNotFoundException | LinkageError absent) {
            return -1;
        }
    }

    private static Object create(Parcelable.Creator<?> creator, Parcel parcel) {
        if (creator instanceof Parcelable.ClassLoaderCreator) {
            return ((Parcelable.ClassLoaderCreator<?>) creator).createFromParcel(parcel, LOADER);
        }
        return creator.createFromParcel(parcel);
    }

    private static Parcelable.Creator<?> creatorOf(String className) {
        Parcelable.Creator<?> creator = CREATORS.get(className);
        if (creator == null) {
            creator = findCreator(className);
            CREATORS.put(className, creator);
        }
        return creator;
    }

    private static Parcelable.Creator<?> findCreator(String className) {
        try {
            // The name may be a stranger's, so the class is not initialized until it has passed.
            Class<?> type = Class.forName(className, false, LOADER);
            if (!Parcelable.class.isAssignableFrom(type)) {
                throw new BadParcelableException(className + " is not a Parcelable");
            }
            Field creator = type.getField("CREATOR");
            // The field is public, but its class need not be.
            creator.setAccessible(true);
            return (Parcelable.Creator<?>) creator.get(null);
        } catch (ClassNotFoundException missing) {
            throw new BadParcelableException("the app has no class " + className);
        } catch (NoSuchFieldException | IllegalAccessException unusable) {
            throw new BadParcelableException(className + " has no public static CREATOR");
        }
    }
}
