package dev.ferrobinder.conformance;

import android.os.RemoteException;
import printer.IPrinter;

class RustToJavaPrinterTest extends PrinterSuite {
    @Override
    IPrinter open() throws RemoteException {
        return Rust.printers().relayTo(new JavaPrinter());
    }
}
