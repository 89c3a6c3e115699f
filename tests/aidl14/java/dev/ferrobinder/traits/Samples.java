package dev.ferrobinder.traits;

import java.util.function.Consumer;
import shapes.Corner;
import shapes.Point;

/** The values of {@code sample.rs}, in the classes that Google's compiler makes of the printed AIDL. */
final class Samples {
    private Samples() {}

    static <T> T with(T value, Consumer<T> fill) {
        fill.accept(value);
        return value;
    }

    static Duration duration(long seconds, int nanos) {
        Duration duration = new Duration();
        duration.seconds = seconds;
        duration.nanos = nanos;
        return duration;
    }

    static Note note(long id, String title, int kind) {
        Note note = new Note();
        note.id = id;
        note.title = title;
        note.kind = kind;
        return note;
    }

    static Change moved(int from, int to) {
        Change change = new Change();
        change.moved = new Change.Moved();
        change.moved.from = from;
        change.moved.to = to;
        return change;
    }

    static NotesError locked() {
        NotesError error = new NotesError();
        error.errorMessage = "locked for 2s";
        error.locked = with(new NotesError.Locked(), it -> it.retryAfter = duration(2, 0));
        return error;
    }

    static Everything everything() {
        Note note = note(-1, "tea", Kind.SKETCH);
        Everything all = new Everything();
        all.numbers = numbers();
        all.text = "чай 🍵";
        all.wait = duration(3, 4);
        all.time = new SystemTime();
        all.time.seconds = -2;
        all.time.nanos = 750_000_000;
        all.bytes = new byte[] {0, -128, -1};
        all.digest = new byte[] {1, 2, 3};
        all.ints = new int[] {7, -8};
        all.flags = new boolean[] {true, false};
        all.ports = new int[] {80, 65_535};
        all.grid = new BoxedLongArray[] {row(1, 2), row()};
        all.gaps = new BoxedOptionalInt[] {
            with(new BoxedOptionalInt(), it -> it.value = with(new BoxedInt(), box -> box.value = 9)),
            new BoxedOptionalInt(),
        };
        all.someInt = new BoxedInt();
        all.someKind = with(new BoxedKind(), it -> it.value = Kind.VOICE_MEMO);
        all.someTexts = new String[] {"a"};
        all.patch = new BoxedOptionalString();
        fillMaps(all, note);
        all.tags = new String[] {"hot"};
        all.octets = new byte[] {1, -1};
        all.changes = changes(note);
        Tree leaf = with(new Tree(), it -> it.children = new Tree[0]);
        all.tree = with(new Tree(), it -> it.children = new Tree[] {leaf});
        all.tree.next = leaf;
        all.point = new Point();
        all.point.x = 3;
        all.point.y = 4;
        all.corners = new byte[] {Corner.BOTTOM, Corner.TOP};
        all.someCorner = with(new BoxedCorner(), it -> it.value = Corner.BOTTOM);
        return all;
    }

    private static BoxedLongArray row(long... values) {
        return with(new BoxedLongArray(), it -> it.value = values);
    }

    private static void fillMaps(Everything all, Note note) {
        all.byId = new U32NoteEntry[] {new U32NoteEntry()};
        all.byId[0].key = -1;
        all.byId[0].value = note;
        all.byKind = new KindOptionalDurationEntry[] {new KindOptionalDurationEntry(), new KindOptionalDurationEntry()};
        all.byKind[1].key = Kind.SKETCH;
        all.byKind[1].value = duration(-1, 999_999_999);
        all.byNote = new NoteByteSetEntry[] {new NoteByteSetEntry()};
        all.byNote[0].key = note;
        all.byNote[0].value = new byte[] {-1, 1};
    }

    private static Change[] changes(Note note) {
        Change.Scribbled scribbled = new Change.Scribbled();
        scribbled.value0 = new byte[] {5};
        scribbled.value1 = with(new BoxedI16(), it -> it.value = -6);
        return new Change[] {
            with(new Change(), it -> it.cleared = new Change.Cleared()),
            with(new Change(), it -> it.note = with(new Change.Note(), variant -> variant.value = note)),
            moved(1, 2),
            with(new Change(), it -> it.scribbled = scribbled),
        };
    }

    private static Numbers numbers() {
        Numbers numbers = new Numbers();
        numbers.flag = true;
        numbers.tiny = -1;
        numbers.tinyUnsigned = (byte) 200;
        numbers.small = -300;
        numbers.smallUnsigned = 60_000;
        numbers.medium = -70_000;
        numbers.mediumUnsigned = (int) 4_000_000_000L;
        numbers.large = Long.MIN_VALUE;
        numbers.largeUnsigned = -2;
        numbers.offset = -5;
        numbers.size = 6;
        numbers.huge = new I128();
        numbers.huge.high = -2;
        numbers.huge.low = -2;
        numbers.hugeUnsigned = new U128();
        numbers.hugeUnsigned.high = -1;
        numbers.hugeUnsigned.low = -4;
        numbers.single = 1.5f;
        numbers.precise = -2.25;
        return numbers;
    }
}
