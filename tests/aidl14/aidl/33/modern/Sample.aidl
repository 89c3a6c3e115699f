package modern;

import modern.Choice;
import modern.Large;
import modern.Outer.Medium;
import modern.Outer.Point;
import modern.Small;

@JavaDerive(equals=true, toString=true)
parcelable Sample {
    // Android's `Parcel` throws on a fixed array of strings.
    @JavaDerive(equals=true, toString=true)
    parcelable Fixed {
        boolean[2] flags;
        byte[2][3] bytes;
        char[3] chars;
        int[2][3] ints;
        long[2] longs;
        float[2] floats;
        double[1][2][2] doubles;
        Small[5] smalls;
        Point[2] points;
        Choice[2] choices;
        @nullable int[2] maybeInts;
        @nullable Point[2] maybePoints;
    }

    Small small;
    Medium medium;
    Large large;
    Small[] smalls;
    @nullable Medium[] mediums;
    Choice choice;
    Choice.Tag tag;
    List<Choice> choices;
    @nullable Choice[] maybeChoices;
    Fixed fixed;
}
