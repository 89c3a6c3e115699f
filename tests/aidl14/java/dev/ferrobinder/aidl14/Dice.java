package dev.ferrobinder.aidl14;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import modern.Choice;
import modern.Large;
import modern.Outer.Medium;
import modern.Outer.Point;
import modern.Sample;
import modern.Small;

/** Random values, from a generator that is simple enough for Rust and Kotlin to repeat. */
final class Dice {
    private static final List<String> LETTERS = List.of("a", "é", "語", "😀", "\0");

    private long state;

    Dice(long seed) {
        state = seed;
    }

    Sample sample() {
        Sample sample = new Sample();
        sample.small = small();
        sample.medium = medium();
        sample.large = large();
        sample.smalls = smalls(below(6));
        sample.mediums = maybe(() -> several(this::medium).stream().mapToInt(it -> it).toArray());
        sample.choice = choice();
        sample.tag = choice().getTag();
        sample.choices = several(this::choice);
        sample.maybeChoices = maybe(() -> several(() -> maybe(this::choice)).toArray(Choice[]::new));
        sample.fixed = fixed();
        return sample;
    }

    private Sample.Fixed fixed() {
        Sample.Fixed fixed = new Sample.Fixed();
        fixed.flags = new boolean[] {flag(), flag()};
        fixed.bytes = new byte[][] {bytes(), bytes()};
        fixed.chars = new char[] {(char) integer(), (char) integer(), (char) integer()};
        fixed.ints = grid();
        fixed.longs = new long[] {next(), next()};
        fixed.floats = new float[] {integer() / 8f, integer() / 8f};
        fixed.doubles = new double[][][] {{{next() / 8d, next() / 8d}, {next() / 8d, next() / 8d}}};
        fixed.smalls = smalls(5);
        fixed.points = points();
        fixed.choices = new Choice[] {choice(), choice()};
        fixed.maybeInts = maybe(() -> new int[] {integer(), integer()});
        fixed.maybePoints = maybe(() -> new Point[] {maybe(this::point), maybe(this::point)});
        return fixed;
    }

    Choice choice() {
        return switch (below(9)) {
            case 0 -> Choice.number(integer());
            case 1 -> Choice.text(text());
            case 2 -> Choice.small(small());
            case 3 -> Choice.larges(several(this::large).stream().mapToLong(it -> it).toArray());
            case 4 -> Choice.bytes(bytes());
            case 5 -> Choice.inner(Choice.Inner.flag(flag()));
            case 6 -> Choice.inner(Choice.Inner.number(next()));
            case 7 -> Choice.point(maybe(this::point));
            default -> new Choice();
        };
    }

    Point[] points() {
        return new Point[] {point(), point()};
    }

    private Point point() {
        Point point = new Point();
        if (!flag()) {
            point.x = integer();
            point.medium = medium();
        }
        return point;
    }

    int[][] grid() {
        return new int[][] {{integer(), integer(), integer()}, {integer(), integer(), integer()}};
    }

    byte[] bytes() {
        return new byte[] {(byte) integer(), (byte) integer(), (byte) integer()};
    }

    byte[] smalls(int count) {
        byte[] smalls = new byte[count];
        for (int i = 0; i < count; i++) {
            smalls[i] = small();
        }
        return smalls;
    }

    byte small() {
        return new byte[] {Small.LOW, Small.ONE, Small.HIGH, (byte) integer()}[below(4)];
    }

    int medium() {
        return new int[] {integer(), Medium.LOWEST, Medium.NEXT}[below(3)];
    }

    long large() {
        return new long[] {next(), Large.FAR, Large.BELOW}[below(3)];
    }

    private String text() {
        return String.join("", several(() -> LETTERS.get(below(5))));
    }

    private <T> List<T> several(Supplier<T> next) {
        return Stream.generate(next).limit(below(6)).toList();
    }

    private <T> T maybe(Supplier<T> next) {
        return flag() ? next.get() : null;
    }

    private boolean flag() {
        return integer() < 0;
    }

    int below(int bound) {
        return Math.floorMod(integer(), bound);
    }

    private int integer() {
        return (int) (next() >> 32);
    }

    private long next() {
        state = state * 6364136223846793005L + 1;
        return state;
    }
}
