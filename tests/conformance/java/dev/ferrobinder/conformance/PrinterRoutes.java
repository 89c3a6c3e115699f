package dev.ferrobinder.conformance;

import android.os.RemoteException;
import printer.IPrinter;
import printer.IPrinters;

/** The printer's suite, over each route that crosses the driver. */
final class PrinterRoutes {
    private PrinterRoutes() {}

    private static IPrinters find(String name) throws RemoteException {
        return IPrinters.Stub.asInterface(Libbinder.find(name));
    }

    static final class JavaToDaemon extends PrinterSuite {
        @Override
        IPrinter open() throws RemoteException {
            return find(Peers.PRINTERS).open();
        }
    }

    static final class DaemonToJava extends PrinterSuite {
        @Override
        IPrinter open() throws RemoteException {
            return find(Peers.PRINTERS).relayTo(new JavaPrinter());
        }
    }

    static final class JavaToRustInAnotherJvm extends PrinterSuite {
        @Override
        IPrinter open() throws RemoteException {
            return find(OtherJvm.PRINTERS).open();
        }
    }

    static final class RustInAnotherJvmToJava extends PrinterSuite {
        @Override
        IPrinter open() throws RemoteException {
            return find(OtherJvm.PRINTERS).relayTo(new JavaPrinter());
        }
    }

    static final class KotlinToDaemon extends PrinterSuite {
        @Override
        IPrinter open() throws RemoteException {
            IPrinter target = find(Peers.PRINTERS).open();
            return IPrinter.Stub.asInterface(new KotlinPrinterRelay(target.asBinder()));
        }
    }
}
