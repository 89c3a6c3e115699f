package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.Binder;
import android.os.IBinder;
import android.os.IServiceCallback;
import android.os.IServiceManager;
import android.os.RemoteException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Google's {@code IServiceManager} proxy against our daemon, and our command against Java. */
@Timeout(120)
class ServiceManagerChecks {
    private final IServiceManager manager = Libbinder.serviceManager();

    @Test
    @SuppressWarnings("deprecation")
    void allFourLookUpsFindTheSameBinder() throws RemoteException {
        IBinder daemon = Libbinder.find(Peers.DAEMON);
        assertSame(daemon, manager.getService(Peers.DAEMON));
        assertSame(daemon, manager.checkService(Peers.DAEMON));
        assertSame(daemon, manager.getService2(Peers.DAEMON).getServiceWithMetadata().service);
        assertNull(manager.getService("absent"));
        assertNull(manager.checkService2("absent").getServiceWithMetadata().service);
    }

    @Test
    void listIsFilteredByDumpPriority() throws RemoteException {
        assertTrue(
                List.of(manager.listServices(IServiceManager.DUMP_FLAG_PRIORITY_ALL))
                        .contains(Peers.DAEMON));
        assertEquals(0, manager.listServices(IServiceManager.DUMP_FLAG_PRIORITY_CRITICAL).length);
    }

    @Test
    void debugInfoNamesEachServicesProcess() throws RemoteException {
        Map<String, Integer> pids = new HashMap<>();
        Stream.of(manager.getServiceDebugInfo())
                .forEach(info -> pids.put(info.name, info.debugPid));
        assertEquals(Peers.running().daemon().pid(), pids.get(Peers.DAEMON));
    }

    @Test
    void nothingIsDeclaredWithoutAManifest() throws RemoteException {
        assertFalse(manager.isDeclared(Peers.DAEMON));
        assertEquals(0, manager.getDeclaredInstances(Peers.DAEMON).length);
        assertNull(manager.updatableViaApex(Peers.DAEMON));
        assertEquals(0, manager.getUpdatableNames("apex").length);
        assertNull(manager.getConnectionInfo(Peers.DAEMON));
    }

    @Test
    void onlyItsOwnProcessMayWithdrawAService() throws RemoteException {
        IBinder daemon = Libbinder.find(Peers.DAEMON);
        assertThrows(
                UnsupportedOperationException.class,
                () -> manager.tryUnregisterService(Peers.DAEMON, daemon));
    }

    @Test
    void invalidNameIsRefused() {
        assertThrows(
                IllegalArgumentException.class, () -> Libbinder.add("two words", new Binder()));
    }

    @Test
    void watcherHearsOfANewServiceUntilItUnregisters() throws Exception {
        BlockingQueue<IBinder> added = new LinkedBlockingQueue<>();
        IServiceCallback watcher =
                new IServiceCallback.Stub() {
                    @Override
                    public void onRegistration(String name, IBinder service) {
                        added.add(service);
                    }
                };
        manager.registerForNotifications("later", watcher);
        IBinder service = new Binder();
        Libbinder.add("later", service);
        assertSame(service, added.take());
        manager.unregisterForNotifications("later", watcher);
        assertThrows(
                IllegalStateException.class,
                () -> manager.unregisterForNotifications("later", watcher));
    }

    @Test
    void commandReachesAJavaStub() throws Exception {
        String code = Integer.toString(IConformance.Stub.TRANSACTION_echoString);
        try (Child call =
                Child.ofRust(
                        "ferrobinder",
                        "--marker",
                        "UNKN",
                        "call",
                        OtherJvm.JAVA_SERVICE,
                        code,
                        "s16",
                        "hi")) {
            assertEquals(
                    "Result: Parcel(00000000 00000002 00690068 00000000 '........h.i.....')",
                    call.process().inputReader().readLine());
            assertEquals(0, call.process().waitFor());
        }
    }
}
