package unmarked;

/** What Android 10's compiler lacks, for `--nulls java`. */
parcelable Menu {
    union Price { String text; int cents; }

    Map<String, String> names;
    Map<String, int[]> sizes;
    String[2] sides;
    Price price;
}
