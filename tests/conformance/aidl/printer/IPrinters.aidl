package printer;

import printer.IPrinter;

/** The suite's way to a printer. */
interface IPrinters {
    IPrinter open();
    /** Returns a service that decodes every call, and makes it again through a proxy. */
    IPrinter relayTo(IPrinter target);
}
