package peer;

/** The other process of a test. */
interface IPeer {
    interface ICallback {
        void run();
    }

    byte[] echo(in byte[] bytes);
    byte[] zeros(int count);
    @nullable IBinder echoBinder(@nullable IBinder binder);
    String readAll(in ParcelFileDescriptor source);
    /** Returns its argument, and keeps no copy. */
    ParcelFileDescriptor echoFile(in ParcelFileDescriptor file);
    /** Throws a service-specific error. */
    void fail(int code, String message);
    /** Its arguments in one line. The command's test calls it by its code, 7. */
    String describe(int number, long wide, float ratio, double precise, String text,
            @nullable IBinder binder, in FileDescriptor file);

    /** The caller's pid, or 0, and uid. */
    int[2] caller();
    /** Keeps what caller would return, for recordedCaller. */
    oneway void recordCaller();
    @nullable int[2] recordedCaller();

    /** Runs the callback, and says whether that succeeded. */
    boolean callBack(ICallback callback);
    /** Returns once this many calls are in it together; false if they are not within the time. */
    boolean meet(int count, int milliseconds);
    /** As meet, with two callers, while its argument stays in the receive buffer. */
    oneway void meetOneway(in byte[] ballast);
    void exit();

    /** A binder that is counted while it lives. When dropped, it runs the callback or panics. */
    IBinder newTracked(@nullable ICallback onDrop, boolean panics);
    int trackedCount();
    void hold(@nullable IBinder binder);
    @nullable IBinder held();
}
