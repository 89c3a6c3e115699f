package dev.ferrobinder.interop;

import android.content.ComponentName;
import android.content.Intent;
import android.graphics.Point;
import android.net.Uri;
import android.os.BaseBundle;
import android.os.Bundle;
import android.os.Message;
import android.os.Parcelable;
import android.os.PersistableBundle;
import android.text.SpannableString;
import android.text.style.StyleSpan;
import android.util.Size;
import android.util.SizeF;
import android.util.SparseArray;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the same values from the same seed: Android's types, and all that a bundle can hold. */
final class RandomValues {
    private static final int MAX_DEPTH = 4;
    private static final List<String> LETTERS = List.of("a", "Z", " ", "é", "語", "😀", "\0");
    private static final List<String> URI_LETTERS =
            List.of("a", " ", "é", "😀", ":", "/", "?", "#", "@", "+", "~", "%41");

    private final Random random;
    private int depth;

    RandomValues(long seed) {
        random = new Random(seed);
    }

    Bundle bundle() {
        Bundle bundle = new Bundle();
        // Keys with one hash code keep their order of insertion, which Rust's map does not.
        Map<Integer, String> keys = new HashMap<>();
        several(this::string).forEach(key -> keys.put(key.hashCode(), key));
        keys.values().forEach(key -> put(bundle, key, value()));
        return bundle;
    }

    /** No method of every release takes a value of any type. */
    @SuppressWarnings("unchecked")
    private static void put(Bundle bundle, String key, Object value) {
        if (value instanceof Parcelable parcelable) {
            bundle.putParcelable(key, parcelable);
            return;
        }
        try {
            Field entries = BaseBundle.class.getDeclaredField("mMap");
            entries.setAccessible(true);
            ((Map<String, Object>) entries.get(bundle)).put(key, value);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    private Object value() {
        depth++;
        Object value = depth < MAX_DEPTH && random.nextInt(3) == 0 ? container() : leaf();
        depth--;
        return value;
    }

    private Object container() {
        return switch (random.nextInt(3)) {
            case 0 -> bundle();
            case 1 -> several(this::element);
            default -> persistableBundle();
        };
    }

    /** A bundle can hold some types only inside a list. */
    private Object element() {
        return switch (random.nextInt(8)) {
            case 0 -> several(this::value).toArray();
            case 1 -> Map.of(string(), several(this::value));
            case 2 -> sparseArray();
            default -> value();
        };
    }

    private Object leaf() {
        int length = random.nextInt(6);
        return switch (random.nextInt(25)) {
            case 0 -> null;
            case 1 -> random.nextBoolean();
            case 2 -> (byte) random.nextInt();
            case 3 -> (char) random.nextInt();
            case 4 -> (short) random.nextInt();
            case 5 -> random.nextInt();
            case 6 -> random.nextLong();
            case 7 -> Float.intBitsToFloat(random.nextInt());
            case 8 -> Double.longBitsToDouble(random.nextLong());
            case 9 -> string();
            case 10 -> string() + (char) (0xd800 + random.nextInt(0x800));
            case 11 -> text();
            case 12 -> new Size(random.nextInt(), random.nextInt());
            case 13 -> new SizeF(random.nextFloat(), random.nextFloat());
            case 14 -> new boolean[] {random.nextBoolean(), random.nextBoolean()};
            case 15 -> string().getBytes(StandardCharsets.UTF_8);
            case 16 -> string().toCharArray();
            case 17 -> new short[] {(short) random.nextInt()};
            case 18 -> random.ints(length).toArray();
            case 19 -> random.longs(length).toArray();
            case 20 -> new float[] {random.nextFloat()};
            case 21 -> random.doubles(length).toArray();
            case 22 -> several(() -> random.nextBoolean() ? string() : null).toArray(new String[0]);
            case 23 -> several(this::text).toArray(new CharSequence[0]);
            default -> object();
        };
    }

    private Object object() {
        return switch (random.nextInt(3)) {
            case 0 -> parcelable();
            case 1 -> several(this::parcelable).toArray(new Parcelable[0]);
            default -> new UUID(random.nextLong(), random.nextLong());
        };
    }

    private Parcelable parcelable() {
        return switch (random.nextInt(5)) {
            case 0 -> componentName();
            case 1 -> uri();
            case 2 -> new Point(random.nextInt(), random.nextInt());
            case 3 -> new Intent(string());
            default -> null;
        };
    }

    ComponentName componentName() {
        return new ComponentName(string(), string());
    }

    /** Of each of Java's three classes, with parts that are absent, encoded or not. */
    Uri uri() {
        return switch (random.nextInt(3)) {
            case 0 -> Uri.parse(uriPart());
            case 1 -> Uri.fromParts(uriPart(), uriPart(), orNull(this::uriPart));
            default -> hierarchicalUri();
        };
    }

    private Uri hierarchicalUri() {
        Uri.Builder uri = new Uri.Builder().scheme(orNull(this::uriPart));
        setEither(uri::authority, uri::encodedAuthority);
        setEither(uri::path, uri::encodedPath);
        setEither(uri::query, uri::encodedQuery);
        setEither(uri::fragment, uri::encodedFragment);
        return uri.build();
    }

    private void setEither(Consumer<String> decoded, Consumer<String> encoded) {
        (random.nextBoolean() ? decoded : encoded).accept(orNull(this::uriPart));
    }

    private String uriPart() {
        return joined(URI_LETTERS);
    }

    Intent intent() {
        Intent intent = new Intent(orNull(this::string));
        intent.setDataAndType(orNull(this::uri), orNull(this::string));
        several(this::string).forEach(intent::addCategory);
        return intent.setComponent(orNull(this::componentName)).replaceExtras(orNull(this::bundle));
    }

    Message message() {
        Message message = new Message();
        message.what = random.nextInt();
        message.arg1 = random.nextInt();
        message.arg2 = random.nextInt();
        message.obj = parcelable();
        message.sendingUid = random.nextInt();
        message.setData(orNull(this::bundle));
        return message;
    }

    CharSequence text() {
        SpannableString styled = new SpannableString(string());
        if (random.nextBoolean()) {
            styled.setSpan(new StyleSpan(random.nextInt(4)), 0, styled.length(), 0);
        }
        return random.nextBoolean() ? styled : new StringBuilder(styled);
    }

    PersistableBundle persistableBundle() {
        PersistableBundle bundle = new PersistableBundle();
        bundle.putLong("long", random.nextLong());
        bundle.putStringArray("strings", several(this::string).toArray(new String[0]));
        return bundle;
    }

    private SparseArray<Object> sparseArray() {
        SparseArray<Object> array = new SparseArray<>();
        several(this::value).forEach(value -> array.put(random.nextInt(), value));
        return array;
    }

    private String string() {
        return joined(LETTERS);
    }

    private String joined(List<String> letters) {
        return String.join("", several(() -> letters.get(random.nextInt(letters.size()))));
    }

    private <T> T orNull(Supplier<T> next) {
        return random.nextInt(3) == 0 ? null : next.get();
    }

    private <T> List<T> several(Supplier<T> next) {
        int count = random.nextInt(7);
        return Stream.generate(next).limit(count).collect(Collectors.toCollection(ArrayList::new));
    }
}
