package modern;

import modern.Large;
import modern.Outer;
import modern.Small;

@JavaDerive(equals=true, toString=true)
union Choice {
    @JavaDerive(equals=true, toString=true)
    union Inner {
        boolean flag;
        long number;
    }

    int number = 7;
    String text;
    Small small;
    Large[] larges;
    byte[3] bytes;
    Inner inner;
    @nullable Outer.Point point;
}
