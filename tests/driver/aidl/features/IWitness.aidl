package features;

import features.IVault;

/** Implemented with rsbinder, to say how another implementation sees our binders. */
interface IWitness {
    /** `Vendor`, `System` or `Vintf`. */
    String stabilityOf(IBinder binder);
    /** A binder whose one method takes an int, and fails with that status_t unless it is 0. */
    IBinder newBinder(String stability, @nullable IBinder extension);
    @nullable IBinder extensionOf(IBinder binder);
    IVault vault();
}
