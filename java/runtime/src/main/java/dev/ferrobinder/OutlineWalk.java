package dev.ferrobinder;

/**
 * Follows an {@link Outline} through a parcel: reads lengths, skips plain data, and takes each
 * object. It checks nothing, and stops where the data ends. Rust refuses what is malformed.
 */
final class OutlineWalk {
    private static final int WORD = 4;

    /** Searching this much takes about as long as one exception. */
    private static final int LONG_DATA = 2048;

    /** Values that nest deeper are searched, which takes no stack. */
    private static final int MAX_VALUE_DEPTH = 8;

    /** What follows each tag of {@code Parcel.writeValue}. From Android 13, a plus is a length. */
    private static final Outline[] VALUES =
            parseAll(
                    "s w +[VV] U +* w d w d w * +[V] +[wV] b [s] B +* +[V] i l w +sb [ww] i * U d d"
                            + " l w i i i");

    private static final Outline NOTHING = Outline.parse("");

    private final ParcelObjects objects;
    private final Outlines outlines;
    private final int code;
    private int position;
    private int end;
    private int valueDepth;

    OutlineWalk(ParcelObjects objects, Outlines outlines, int code) {
        this.objects = objects;
        this.outlines = outlines;
        this.code = code;
        end = objects.endOfWords();
    }

    void follow(Outline sequence) {
        for (int i = 0; i < sequence.parts.length && position < end; i++) {
            pass(sequence.parts[i]);
        }
    }

    private void pass(Outline value) {
        switch (value.sign) {
            case 'T': // An interface token, whose descriptor takes so many words.
                skip(WireProbe.tokenPrefix().length + value.number, WORD);
                break;
            case 'R': // A reply's header, which may be an exception or a report of any length.
                follow(takeInt() == 0 ? NOTHING : Outline.ANYTHING);
                break;
            case 'w': // A word.
                skip(1, WORD);
                break;
            case 'd': // Two words.
                skip(2, WORD);
                break;
            case 's':
                skipString();
                break;
            case 'b': // A packed array of bytes, of words, or of longs.
                skip(takeInt(), 1);
                break;
            case 'i':
                skip(takeInt(), WORD);
                break;
            case 'l':
                skip(takeInt(), 2 * WORD);
                break;
            case 'B':
                takeBinder();
                break;
            case 'D':
                takeDescriptor();
                break;
            case 'P':
                takeParcelFileDescriptor();
                break;
            case 'U':
                passBundle();
                break;
            case 'V':
                passValue();
                break;
            case 'L': // A length, and that many bytes of anything.
                followWithin(takeInt(), Outline.ANYTHING);
                break;
            case '(': // A flag, and the parts unless it is 0.
                follow(takeInt() == 0 ? NOTHING : value);
                break;
            case '[': // A count, and the parts that many times.
                for (int left = takeInt(); left > 0 && position < end; left--) {
                    follow(value);
                }
                break;
            case '{': // A size that counts itself, and the parts within it.
                followWithin(takeInt() - WORD, value);
                break;
            case '<': // A tag, and the part with that index.
                int tag = takeInt();
                pass(tag >= 0 && tag < value.parts.length ? value.parts[tag] : Outline.ANYTHING);
                break;
            case '+':
                break;
            default: // Anything, up to the end of the parcel or of the size around it.
                searchRest();
        }
    }

    /** Moves past {@code size} bytes, however few of them the outline covers. */
    private void followWithin(int size, Outline sequence) {
        int outerEnd = end;
        end = after(size, 1);
        follow(sequence);
        position = end;
        end = outerEnd;
    }

    private void passBundle() {
        int size = takeInt();
        if (size > 0) {
            // The magic.
            skip(1, WORD);
            int outerEnd = end;
            end = after(size, 1);
            for (int left = takeInt(); left > 0 && position < end; left--) {
                skipString();
                passValue();
            }
            position = end;
            end = outerEnd;
            skip(WireProbe.has(FrameworkProbe.BUNDLE_HAS_INTENT_FLAG) ? 1 : 0, WORD);
        }
    }

    private void passValue() {
        int tag = takeInt();
        if (tag < 0) {
            return;
        }
        valueDepth++;
        if (tag >= VALUES.length || valueDepth > MAX_VALUE_DEPTH) {
            searchRest();
        } else if (VALUES[tag].parts[0].sign == '+'
                && WireProbe.has(FrameworkProbe.VALUES_HAVE_LENGTH)) {
            followWithin(takeInt(), VALUES[tag]);
        } else {
            follow(VALUES[tag]);
        }
        valueDepth--;
    }

    private void takeParcelFileDescriptor() {
        boolean flagComesFirst = WireProbe.statusFlagComesFirst();
        boolean hasStatusChannel = flagComesFirst && takeInt() != 0;
        takeDescriptor();
        if (flagComesFirst ? hasStatusChannel : takeInt() != 0) {
            takeDescriptor();
        }
    }

    private void takeBinder() {
        if (end - position >= WireProbe.binderSize()) {
            objects.addBinderAt(position);
        }
        skip(WireProbe.binderSize(), 1);
    }

    private void takeDescriptor() {
        if (end - position >= WireProbe.objectSize()) {
            objects.addDescriptorAt(position);
        }
        skip(WireProbe.objectSize(), 1);
    }

    /** Long data that has always been plain is taken to be so again, since a search is slow. */
    private void searchRest() {
        if (end - position <= LONG_DATA) {
            ObjectSearch.byLooks(objects, position, end);
        } else if (!outlines.isLongDataLikelyPlain(code) || objects.parcel.hasFileDescriptors()) {
            int binders = objects.countBinders();
            ObjectSearch.byLooks(objects, position, end);
            outlines.noteLongData(code, objects.countBinders() > binders);
        }
        position = end;
    }

    private void skipString() {
        int length = takeInt();
        skip(length < 0 ? 0 : length + 1L, 2);
    }

    private int takeInt() {
        if (position == end) {
            return 0;
        }
        position += WORD;
        return objects.intAt(position - WORD);
    }

    private void skip(long count, int size) {
        position = after(count, size);
    }

    private int after(long count, int size) {
        long padded = (Math.max(count, 0) * size + WORD - 1) & -WORD;
        return (int) Math.min(position + padded, end);
    }

    private static Outline[] parseAll(String texts) {
        String[] each = texts.split(" ");
        Outline[] outlines = new Outline[each.length];
        for (int i = 0; i < each.length; i++) {
            outlines[i] = Outline.parse(each[i]);
        }
        return outlines;
    }
}
