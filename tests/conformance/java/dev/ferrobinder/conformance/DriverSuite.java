package dev.ferrobinder.conformance;

import dev.ferrobinder.support.Runner;

/** Runs the tests that need a binder driver. Gradle does not; {@code cargo xtask test driver} does. */
public final class DriverSuite {
    private DriverSuite() {}

    public static void main(String[] args) throws Exception {
        Runner runner = new Runner();
        try (Peers peers = Peers.start()) {
            peers.connect();
            runner.run(DriverRoutes.class.getDeclaredClasses());
            runner.run(PrinterRoutes.class.getDeclaredClasses());
            runner.run(SuspendingDriverRoutes.class.getDeclaredClasses());
            runner.run(SuspendingProcessChecks.class);
            runner.run(ServiceManagerChecks.class, ProcessChecks.class);
            runner.run(HostedChecks.class, LibbinderChecks.class);
            runner.run(LimitChecks.class, DeathChecks.class);
            runner.run(SuspendingDeathChecks.class);
            runner.run(LeakChecks.class);
        }
        runner.exit();
    }
}
