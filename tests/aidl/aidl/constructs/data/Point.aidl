package data;

@RustDerive(Copy=true, Ord=true, Hash=true)
parcelable Point {
    int x;
    int y;
}
