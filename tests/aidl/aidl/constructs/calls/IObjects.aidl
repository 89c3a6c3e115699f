package calls;

interface IObjects {
    oneway interface IListener {
        void onEvent(int event);
    }

    void notify(in List<IListener> listeners, int event) = 10;
    @nullable IListener echoListener(@nullable IListener listener) = 0;
    void spread(IBinder binder, out IBinder[] copies) = 20;
    ParcelFileDescriptor greet(in ParcelFileDescriptor wrapped, FileDescriptor raw) = 30;
}
