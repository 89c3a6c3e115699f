package data;

parcelable Defaults {
    @Backing(type="long")
    enum Distance { NEAR = -1, FAR = 1L << 40 }

    const int SIZE = 2;
    const Color FAVOURITE = Color.BLUE;

    boolean flag = true;
    byte small = -128;
    char letter = '\'';
    long least = 0x8000000000000000;
    float rough = 3.14159f;
    double fine = -2.5e300;
    String text = "héllo";
    @nullable String absent;
    @nullable String[] names = {"a"};
    byte[] bytes = {0xffu8, 1};
    int[SIZE][SIZE + 1] grid = {{1, 2, 3}, {4, 5, 6}};
    String[40] many;
    Color[] colors = {Color.GREEN};
    Distance distance = Distance.FAR;
    Point origin;
}
