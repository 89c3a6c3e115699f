package dev.ferrobinder.conformance;

import android.os.RemoteException;
import dev.ferrobinder.testing.AndroidFramework;

/** The second app: it serves the suite's interface in Java, in Rust and in Kotlin. */
public final class OtherJvm {
    static final String JAVA_SERVICE = "jvm.java";
    static final String RUST_SERVICE = "jvm.rust";
    static final String FAULTS = "jvm.faults";
    static final String VAULT = "jvm.vault";
    static final String PRINTERS = "jvm.printers";
    static final String KOTLIN_SERVICE = "jvm.kotlin";
    static final String KOTLIN_RELAYS = "jvm.kotlin.relays";
    static final String KOTLIN_SUSPENDERS = "jvm.kotlin.suspenders";
    static final String RUST_SUSPENDERS = "jvm.rust.suspenders";

    private OtherJvm() {}

    public static void main(String[] args) throws Exception {
        AndroidFramework.load();
        Services.add();
        System.out.println("ready");
        // Ends with its parent.
        System.in.read();
        System.exit(0);
    }

    /** Apart, so that no framework class is loaded before the framework is. */
    private static final class Services {
        static void add() throws RemoteException {
            Libbinder.startThreads();
            Libbinder.add(JAVA_SERVICE, new JavaService());
            Libbinder.add(RUST_SERVICE, Rust.binder("service"));
            Libbinder.add(FAULTS, Rust.binder("faults"));
            Libbinder.add(VAULT, Rust.binder("vault"));
            Libbinder.add(PRINTERS, Rust.binder("printers"));
            Libbinder.add(KOTLIN_SERVICE, new KotlinService());
            Libbinder.add(KOTLIN_RELAYS, new KotlinRelays());
            Libbinder.add(KOTLIN_SUSPENDERS, new KotlinSuspenders());
            Libbinder.add(RUST_SUSPENDERS, Rust.binder("suspenders"));
        }
    }
}
