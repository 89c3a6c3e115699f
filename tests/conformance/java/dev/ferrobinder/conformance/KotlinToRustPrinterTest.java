package dev.ferrobinder.conformance;

import android.os.RemoteException;
import printer.IPrinter;

class KotlinToRustPrinterTest extends PrinterSuite {
    @Override
    IPrinter open() throws RemoteException {
        return IPrinter.Stub.asInterface(new KotlinPrinterRelay(Rust.printers().open().asBinder()));
    }
}
