package peer.ferrobinder;

parcelable Note {
    int id;
    String name = "";
    double score;
}
