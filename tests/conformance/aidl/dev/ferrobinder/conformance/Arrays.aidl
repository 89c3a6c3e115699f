package dev.ferrobinder.conformance;

import dev.ferrobinder.conformance.Scalars;

/** One of each kind of array. */
parcelable Arrays {
    boolean[] flags;
    byte[] bytes;
    char[] letters;
    int[] numbers;
    long[] wides;
    float[] ratios;
    double[] precises;
    @nullable String[] texts;
    Scalars[] records;
    List<Scalars> listed;
}
