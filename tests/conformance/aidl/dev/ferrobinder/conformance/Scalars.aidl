package dev.ferrobinder.conformance;

/** One of each primitive, and a string. */
parcelable Scalars {
    boolean flag;
    byte tiny;
    char letter;
    int number;
    long wide;
    float ratio;
    double precise;
    String text = "default";
}
