package dev.ferrobinder.interop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import android.os.BaseBundle;
import android.os.Message;
import android.os.Parcelable;
import android.util.SparseArray;
import dev.ferrobinder.support.Bed;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Compares values that hold bundles, where a release has two ways to write one entry. */
final class Bundles {
    /**
     * Java writes a {@code PersistableBundle} as any other parcelable up to API 23, and a {@code
     * SizeF} on 31 and 32. Rust writes the tags of their own, which Java reads there too.
     */
    private static final boolean TAGS_DIFFER = Bed.API <= 23 || Bed.API == 31 || Bed.API == 32;

    private Bundles() {}

    /** The two are the same bytes, or where tags differ, Java reads the same from both. */
    static void assertAlike(
            String java, String rust, Parcelable.Creator<? extends Parcelable> creator, String what) {
        if (TAGS_DIFFER) {
            assertEquals(rewritten(java, creator), rewritten(rust, creator), what);
        } else {
            assertEquals(java, rust, what);
        }
    }

    private static String rewritten(String hex, Parcelable.Creator<? extends Parcelable> creator) {
        Parcelable value = Parcels.read(hex, creator);
        unpack(value);
        return Parcels.hexOf(value);
    }

    /** A bundle is written as the bytes that it came from, until an entry has been asked for. */
    @SuppressWarnings("deprecation") // No other method gives a value of any type.
    private static void unpack(Object value) {
        switch (value) {
            case BaseBundle bundle -> bundle.keySet().forEach(key -> unpack(bundle.get(key)));
            case List<?> list -> list.forEach(Bundles::unpack);
            case Object[] array -> unpack(Arrays.asList(array));
            case Map<?, ?> map -> unpack(map.values().toArray());
            case SparseArray<?> array -> {
                for (int index = 0; index < array.size(); index++) {
                    unpack(array.valueAt(index));
                }
            }
            case Message message -> unpack(message.peekData());
            case Envelope envelope -> unpack(envelope.extras);
            case null, default -> {}
        }
    }
}
