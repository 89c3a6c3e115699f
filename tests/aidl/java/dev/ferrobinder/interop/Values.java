package dev.ferrobinder.interop;

import android.content.ComponentName;
import android.content.Intent;
import android.net.Uri;
import android.os.Bundle;
import android.os.Message;
import android.os.Parcelable;
import android.os.PersistableBundle;
import android.util.Size;
import android.util.SizeF;
import android.util.SparseArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Android's types, with the values that {@code samples.rs} gives them. */
final class Values {
    private Values() {}

    static ComponentName player() {
        return new ComponentName("com.example", "com.example.Player");
    }

    static List<Object> list() {
        return Arrays.asList(null, -1L, List.of(true));
    }

    static Track track() {
        return new Track(1L << 40, "Intro", List.of("live"), Uri.parse("file:///Intro"), null, player());
    }

    static Intent intent() {
        return new Intent(Intent.ACTION_VIEW, Uri.parse("geo:1,2"))
                .setComponent(player())
                .addCategory(Intent.CATEGORY_BROWSABLE)
                .putExtra("track", track());
    }

    static PersistableBundle persistableBundle() {
        PersistableBundle bundle = new PersistableBundle();
        bundle.putDoubleArray("doubles", new double[] {0.5});
        bundle.putPersistableBundle("inner", new PersistableBundle());
        return bundle;
    }

    static Message message() {
        Message message = Message.obtain(null, 1, 2, 3, track());
        message.setData(bundle());
        return message;
    }

    static Bundle bundle() {
        Bundle bundle = new Bundle();
        bundle.putString("null", null);
        bundle.putBoolean("boolean", true);
        bundle.putByte("byte", (byte) -1);
        bundle.putChar("char", '€');
        bundle.putShort("short", (short) -2);
        bundle.putInt("int", -3);
        bundle.putLong("long", -4);
        bundle.putFloat("float", 1.5f);
        bundle.putDouble("double", 2.5);
        bundle.putString("string", "😀");
        bundle.putString("half", "😀".substring(0, 1));
        bundle.putCharSequence("text", new StringBuilder("built"));
        bundle.putBundle("bundle", new Bundle(persistableBundle()));
        bundle.putParcelable("persistable", persistableBundle());
        bundle.putParcelable("parcelable", player());
        bundle.putSize("size", new Size(4, 3));
        bundle.putSizeF("sizeF", new SizeF(0.5f, 0.25f));
        bundle.putBooleanArray("booleans", new boolean[] {true, false});
        bundle.putByteArray("bytes", new byte[] {1, -1});
        bundle.putCharArray("chars", new char[] {'a'});
        bundle.putShortArray("shorts", new short[] {-5});
        bundle.putIntArray("ints", new int[] {6, 7});
        bundle.putLongArray("longs", new long[] {8});
        bundle.putFloatArray("floats", new float[] {0.75f});
        bundle.putStringArray("strings", new String[] {"a", null});
        bundle.putCharSequenceArray("texts", new CharSequence[] {null, "b"});
        bundle.putParcelableArray("parcelables", new Parcelable[] {track()});
        bundle.putSerializable("list", new ArrayList<>(list()));
        SparseArray<Parcelable> sparse = new SparseArray<>();
        sparse.put(-9, null);
        bundle.putSparseParcelableArray("sparse", sparse);
        bundle.putSerializable("objects", new Object[] {1});
        return bundle;
    }
}
