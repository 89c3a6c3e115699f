package dev.ferrobinder;

parcelable Stream<T>;
