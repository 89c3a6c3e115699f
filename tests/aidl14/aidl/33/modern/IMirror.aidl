package modern;

import modern.Choice;
import modern.Large;
import modern.Outer;
import modern.Small;

/** The constructs as arguments, in each direction. Only Java implements it. */
interface IMirror {
    interface IListener {
        void onChoice(in Choice choice);
    }

    /** Each of these returns `a`, moves `c` to `b`, and leaves `a` in `c`. */
    Small[] smalls(in Small[] a, out Small[] b, inout Small[] c);
    Choice choices(in Choice a, out Choice b, inout Choice c);
    int[2][3] ints(in int[2][3] a, out int[2][3] b, inout int[2][3] c);
    byte[3] bytes(in byte[3] a, out byte[3] b, inout byte[3] c);
    Outer.Point[2] points(in Outer.Point[2] a, out Outer.Point[2] b, inout Outer.Point[2] c);

    Large sum(Small a, Outer.Medium b, Large c);
    void tell(IListener listener, in Choice choice);
    void fill(out int[2] numbers);
    void rest();
}
