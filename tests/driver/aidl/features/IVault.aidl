package features;

/** Implemented with ferrobinder, with rsbinder and in Kotlin. Each method returns what it gets. */
@SensitiveData
interface IVault {
    String echo(String secret);
    String join(in String[] parts);
    @nullable byte[] echoBeside(@nullable IBinder binder, in @nullable byte[] secret);
    String echoThrough(IVault other, String secret);
}
