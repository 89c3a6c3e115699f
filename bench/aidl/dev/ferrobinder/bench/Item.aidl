package dev.ferrobinder.bench;

parcelable Item {
    int id;
    String name;
    long modified;
}
