package dev.ferrobinder.conformance;

import android.os.Parcelable;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Compares parcelables, for which Google's compiler generates no {@code equals}. */
final class Fields {
    private Fields() {}

    /** Turns parcelables and arrays, however nested, into maps and lists. */
    static Object of(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Fields::of).toList();
        }
        if (value != null && value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value))
                    .mapToObj(index -> of(Array.get(value, index)))
                    .toList();
        }
        return value instanceof Parcelable ? fieldsOf(value) : value;
    }

    private static Map<String, Object> fieldsOf(Object parcelable) {
        Map<String, Object> fields = new HashMap<>();
        for (Field field : parcelable.getClass().getFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                try {
                    fields.put(field.getName(), of(field.get(parcelable)));
                } catch (IllegalAccessException failure) {
                    throw new AssertionError(failure);
                }
            }
        }
        return fields;
    }
}
