package dev.ferrobinder.conformance;

import android.os.RemoteException;

/** The conformance suite, over each route that crosses the driver. */
final class DriverRoutes {
    private DriverRoutes() {}

    /** The client is a native daemon. */
    private static IConformance fromDaemonTo(String name) throws RemoteException {
        return IRelays.Stub.asInterface(Libbinder.find(Peers.RELAYS))
                .relayTo(Libbinder.conformance(name));
    }

    static final class JavaToDaemon extends ConformanceSuite {
        @Override
        public IConformance service() throws RemoteException {
            return Libbinder.conformance(Peers.DAEMON);
        }
    }

    static final class DaemonToDaemon extends ConformanceSuite {
        @Override
        public IConformance service() throws RemoteException {
            return fromDaemonTo(Peers.DAEMON);
        }

        @Override
        public int callerPid() {
            return Peers.running().relays().pid();
        }
    }

    static final class DaemonToJava extends ConformanceSuite {
        @Override
        public IConformance service() throws RemoteException {
            return fromDaemonTo(OtherJvm.JAVA_SERVICE);
        }

        @Override
        public int callerPid() {
            return Peers.running().relays().pid();
        }
    }

    static final class AsyncDaemonToAsyncDaemon extends AsyncClientSuite {
        @Override
        IRelays relays() throws RemoteException {
            return IRelays.Stub.asInterface(Libbinder.find(Peers.RELAYS));
        }

        @Override
        IConformance target() throws RemoteException {
            return Libbinder.conformance(Peers.ASYNC_DAEMON);
        }

        @Override
        public int callerPid() {
            return Peers.running().relays().pid();
        }
    }

    static final class JavaToRustInAnotherJvm extends ConformanceSuite {
        @Override
        public IConformance service() throws RemoteException {
            return Libbinder.conformance(OtherJvm.RUST_SERVICE);
        }
    }

    static final class RustToBinderProxy extends ConformanceSuite {
        @Override
        public IConformance service() throws RemoteException {
            return Rust.relays().relayTo(Libbinder.conformance(OtherJvm.JAVA_SERVICE));
        }
    }

    static final class KotlinToDaemonToKotlin extends ConformanceSuite {
        @Override
        public IConformance service() throws RemoteException {
            return Kotlin.relays().relayTo(fromDaemonTo(OtherJvm.KOTLIN_SERVICE));
        }

        @Override
        public int callerPid() {
            return Peers.running().relays().pid();
        }
    }

    static final class JavaToSuspendingKotlinToJava extends AsyncClientSuite {
        @Override
        IRelays relays() throws RemoteException {
            return IRelays.Stub.asInterface(Libbinder.find(OtherJvm.KOTLIN_RELAYS));
        }

        @Override
        IConformance target() {
            return new JavaService();
        }

        @Override
        public int callerPid() {
            return Peers.running().otherJvm().pid();
        }
    }

    static final class JavaToKernelProxyThroughTheBridge extends ConformanceSuite {
        @Override
        public IConformance service() throws RemoteException {
            return IConformance.Stub.asInterface(Rust.probe().findOnDriver(Peers.DAEMON));
        }
    }
}
