package android.os;

/** Tells a lazy service when it gets its first client, and when it has lost its last. */
oneway interface IClientCallback {
    void onClients(IBinder service, boolean hasClients);
}
