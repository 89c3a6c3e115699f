package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Once the JVMs have let go, the driver holds nothing for a daemon but its named service. */
@Timeout(120)
class LeakChecks {
    private static final List<String> KINDS = List.of("node", "ref", "buffer");

    /** The kind of each thing that debugfs lists for the process. */
    static List<String> holdingsOf(Child child) throws IOException {
        return Files.readAllLines(Path.of("/sys/kernel/debug/binder/proc/" + child.pid())).stream()
                .map(line -> line.strip().split(" ")[0])
                .filter(KINDS::contains)
                .toList();
    }

    @Test
    void daemonsKeepOnlyTheirNamedService() throws Exception {
        Peers peers = Peers.running();
        peers.otherJvm().close();
        // The async daemon keeps this one's desk for cancellation, for as long as it lives.
        awaitHoldings(peers.relays(), "node", "node");
        peers.relays().close();
        for (Child daemon : List.of(peers.asyncDaemon(), peers.daemon(), peers.printers())) {
            awaitHoldings(daemon, "node");
        }
        // Its own node, and a reference to each living daemon's service and to this JVM's one.
        awaitHoldings(peers.manager(), "node", "ref", "ref", "ref", "ref", "ref");
    }

    /** Its service and its desk, the desks of this JVM's Kotlin and Rust, and a stalled stream's sink. */
    @Test
    void cancelledCallsAndStreamsLeaveNothingOfTheirOwn() throws Exception {
        Peers.running().otherJvm().close();
        Child daemon = Peers.running().suspenders();
        Gc.within(() -> holdingsOf(daemon).size() <= 5);
        List<String> holdings = holdingsOf(daemon);
        assertTrue(holdings.size() <= 5, holdings.toString());
    }

    private static void awaitHoldings(Child child, String... kinds) throws Exception {
        Gc.within(() -> holdingsOf(child).equals(List.of(kinds)));
        assertEquals(List.of(kinds), holdingsOf(child));
    }
}
