package dev.ferrobinder.conformance;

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
        List<Child> daemons =
                List.of(peers.relays(), peers.asyncDaemon(), peers.daemon(), peers.printers());
        for (Child daemon : daemons) {
            Gc.until(() -> holdingsOf(daemon).equals(List.of("node")));
        }
        // This one may keep its desk, and those of this JVM's Kotlin and Rust.
        Gc.until(() -> holdingsOf(peers.suspenders()).size() <= 4);
        // Its own node, and a reference to each daemon's service and to this JVM's one.
        List<String> ofManager = List.of("node", "ref", "ref", "ref", "ref", "ref", "ref");
        Gc.until(() -> holdingsOf(peers.manager()).equals(ofManager));
    }
}
