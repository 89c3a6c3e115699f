package dev.ferrobinder.conformance;

import printer.IPrinter;

class KotlinToJavaPrinterTest extends PrinterSuite {
    @Override
    IPrinter open() {
        return IPrinter.Stub.asInterface(new KotlinPrinterRelay(new JavaPrinter()));
    }

    @Override
    String cutEmojiArrivesAs() {
        return CUT;
    }
}
