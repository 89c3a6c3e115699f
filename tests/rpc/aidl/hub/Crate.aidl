package hub;

parcelable Crate {
    @nullable IBinder first;
    @nullable IBinder second;
    ParcelableHolder content;
    int last;
}
