package peer;

/** Implemented with ferrobinder and with rsbinder. */
interface IEcho {
    /** Returns the text, or throws the service-specific error 7 if it is empty. */
    String echo(String text);
    /** Returns what the other service makes of the text. */
    String echoThrough(IEcho other, String text);
    @nullable IBinder echoBinder(@nullable IBinder binder);
    String readAll(in ParcelFileDescriptor source);
}
