package dev.ferrobinder;

import android.net.Uri;
import android.os.Bundle;
import android.os.Message;
import android.os.Parcel;
import android.os.Parcelable;
import java.util.ArrayList;

/** Learns how this Android lays out Bundle, Uri and Message, which updates change within a release. */
final class FrameworkProbe {
    /** Two of the {@link #flags}. */
    static final int VALUES_HAVE_LENGTH = 1;

    static final int BUNDLE_HAS_INTENT_FLAG = 1 << 3;

    private static final int WORD = 4;
    private static final int SERIALIZABLE_TAG = 21;

    private FrameworkProbe() {}

    /** Returns a bit for each field of Rust's {@code FrameworkFormat}, the first field lowest. */
    static int flags(int binderWords) {
        Bundle oneNull = new Bundle();
        oneNull.putString("", null);
        // Each number counts the words of the sample in the oldest layout.
        boolean[] facts = {
            valueWords(new ArrayList<Object>()) > 2,
            hasTag(new double[0]),
            hasTag('a'),
            words(oneNull) > 6,
            words(Uri.parse("a:bc")) < 5,
            words(Uri.fromParts("a", "bc", null)) > words(Uri.parse("a:bc")),
            words(Message.obtain()) > 8 + binderWords,
            words(Uri.parse("\ud83d\ude00\ud83d\ude00")) == words(Uri.parse("12345678")),
        };
        int flags = 0;
        for (int bit = 0; bit < facts.length; bit++) {
            flags |= facts[bit] ? 1 << bit : 0;
        }
        return flags;
    }

    private static int words(Parcelable sample) {
        Parcel parcel = Parcel.obtain();
        sample.writeToParcel(parcel, 0);
        return recycleAndCount(parcel);
    }

    private static int valueWords(Object sample) {
        Parcel parcel = Parcel.obtain();
        parcel.writeValue(sample);
        return recycleAndCount(parcel);
    }

    private static boolean hasTag(Object sample) {
        Parcel parcel = Parcel.obtain();
        parcel.writeValue(sample);
        parcel.setDataPosition(0);
        int tag = parcel.readInt();
        parcel.recycle();
        return tag != SERIALIZABLE_TAG;
    }

    private static int recycleAndCount(Parcel parcel) {
        int words = parcel.dataSize() / WORD;
        parcel.recycle();
        return words;
    }
}
