package data;

/** Eight bytes on the wire if its fields are left out, and far more in memory. */
parcelable Heavy {
    parcelable Load {
        Heavy[] items;
    }

    @nullable(heap=true) Heavy next;
    long[256] ballast;
}
