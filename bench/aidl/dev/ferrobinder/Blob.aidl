package dev.ferrobinder;

parcelable Blob;
