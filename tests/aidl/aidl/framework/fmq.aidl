package android.hardware.common.fmq;

parcelable GrantorDescriptor {
    int fdIndex;
    int offset;
    long extent;
    // Java's ends before this.
    int added = 1 << 4;
}

parcelable MQDescriptor<T, Flavor> {
    parcelable Handle {
        ParcelFileDescriptor[] fds;
        int[] ints;
    }

    GrantorDescriptor[] grantors;
    Handle handle;
    int quantum;
    int flags;
}
