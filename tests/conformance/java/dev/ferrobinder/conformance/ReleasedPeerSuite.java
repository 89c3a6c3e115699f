package dev.ferrobinder.conformance;

import dev.ferrobinder.support.Runner;
import dev.ferrobinder.testing.AndroidFramework;
import java.util.ArrayList;
import java.util.List;

/** Talks to the {@code conformance-daemon} of a release, whose path is the argument, on a driver. */
public final class ReleasedPeerSuite {
    private ReleasedPeerSuite() {}

    public static void main(String[] args) throws Exception {
        Runner runner = new Runner();
        List<Child> children = new ArrayList<>(List.of(Peers.startManager()));
        try {
            for (String kind : List.of("service", "async-service", "relays")) {
                children.add(Child.ofRust(args[0], kind, kind).awaitReady());
            }
            AndroidFramework.load();
            Libbinder.startThreads();
            runner.run(ReleasedPeerChecks.class);
        } finally {
            children.forEach(Child::close);
        }
        runner.exit();
    }
}
