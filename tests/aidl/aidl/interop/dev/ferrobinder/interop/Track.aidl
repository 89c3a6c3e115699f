package dev.ferrobinder.interop;

parcelable Track;
