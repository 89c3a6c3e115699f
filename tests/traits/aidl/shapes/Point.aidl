package shapes;

@JavaDerive(equals=true)
parcelable Point {
    int x;
    int y;
}
