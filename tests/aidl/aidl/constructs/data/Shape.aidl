package data;

union Shape {
    int radius = 7;
    Point[] corners;
    @nullable Shape inner;
}
