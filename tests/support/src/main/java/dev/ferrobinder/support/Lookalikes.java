package dev.ferrobinder.support;

import android.os.Parcel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;

/** Plain data that looks more and more like binders and descriptors. All are of one length. */
public final class Lookalikes {
    public static final String ZEROS = "zeros";
    public static final String TAGS = "tags";

    private static final int LOCAL_BINDER = 0x73622a85;
    private static final int HANDLE = 0x73682a85;
    private static final int DESCRIPTOR = 0x66642a85;

    private Lookalikes() {}

    /** By name. The framework must have loaded. */
    public static Map<String, byte[]> ofSize(int size) {
        Parcel nullBinder = Parcel.obtain();
        nullBinder.writeStrongBinder(null);
        Map<String, byte[]> all = new LinkedHashMap<>();
        all.put(ZEROS, new byte[size]);
        all.put(TAGS, repeat(size, words(LOCAL_BINDER, HANDLE, DESCRIPTOR)));
        all.put("null binders", repeat(size, nullBinder.marshall()));
        all.put("local binders", repeat(size, words(LOCAL_BINDER, 0x113, 0x100, 1, 0x200, 1, 12)));
        all.put("handles", repeat(size, words(HANDLE, 0x13, 1, 0, 0, 0, 12)));
        all.put("descriptors", repeat(size, words(DESCRIPTOR, 0x17f, 1, 0, 1, 0)));
        nullBinder.recycle();
        return all;
    }

    private static byte[] words(int... words) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(ByteOrder.nativeOrder());
        bytes.asIntBuffer().put(words);
        return bytes.array();
    }

    private static byte[] repeat(int size, byte[] pattern) {
        byte[] bytes = new byte[size];
        for (int index = 0; index < size; index++) {
            bytes[index] = pattern[index % pattern.length];
        }
        return bytes;
    }
}
