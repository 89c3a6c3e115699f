package dev.ferrobinder.conformance;

/** Objects on both sides of plain data, and in the middle of it. */
parcelable Cargo {
    @nullable IBinder first;
    byte[] front;
    @nullable IBinder middle;
    @nullable ParcelFileDescriptor file;
    byte[] back;
    @nullable IBinder last;
}
