package dev.ferrobinder.conformance;

import android.os.RemoteException;
import printer.IPrinter;

class JavaToRustPrinterTest extends PrinterSuite {
    @Override
    IPrinter open() throws RemoteException {
        return Rust.printers().open();
    }
}
