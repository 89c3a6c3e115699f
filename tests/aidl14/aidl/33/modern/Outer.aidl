package modern;

parcelable Outer {
    @Backing(type="int")
    enum Medium { ZERO, LOWEST = 0x80000000, NEXT }

    @JavaDerive(equals=true, toString=true)
    parcelable Point {
        int x;
        Medium medium = Medium.NEXT;
    }
}
