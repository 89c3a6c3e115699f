package hub;

parcelable Label {
    String text;
    @nullable IBinder owner;
}
