package dev.ferrobinder;

import java.text.CharacterIterator;
import java.text.StringCharacterIterator;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a method's signature puts binders and descriptors. The AIDL compiler writes it, and {@link
 * OutlineWalk} says what each sign means. It stops after the last value that can hold an object.
 */
final class Outline {
    static final Outline ANYTHING = parse("*");

    private static final String OPENING = "([{<";
    private static final String CLOSING = ")]}>";

    final char sign;

    /** What stands between the brackets, if the sign is one. */
    final Outline[] parts;

    /** The number after the sign, or 0. */
    final int number;

    private Outline(char sign, int number, List<Outline> parts) {
        this.sign = sign;
        this.number = number;
        this.parts = parts.toArray(new Outline[0]);
    }

    /** Returns an outline whose parts are the values of {@code text}. */
    static Outline parse(String text) {
        return new Outline(' ', 0, parts(new StringCharacterIterator(' ' + text)));
    }

    private static List<Outline> parts(CharacterIterator text) {
        List<Outline> parts = new ArrayList<>();
        char sign;
        while ((sign = text.next()) != CharacterIterator.DONE && CLOSING.indexOf(sign) < 0) {
            int number = 0;
            while (Character.isDigit(text.next())) {
                number = 10 * number + Character.digit(text.current(), 10);
            }
            text.previous();
            boolean opens = OPENING.indexOf(sign) >= 0;
            parts.add(new Outline(sign, number, opens ? parts(text) : new ArrayList<>()));
        }
        return parts;
    }
}
