package dev.ferrobinder.conformance;

import java.util.stream.Stream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs the tests that need a binder driver, and reports as Rust's libtest does. Gradle does not
 * run them; {@code cargo xtask test driver} does.
 */
public final class DriverSuite implements TestExecutionListener {
    private int passed;
    private int failed;

    private DriverSuite() {}

    public static void main(String[] args) throws Exception {
        DriverSuite report = new DriverSuite();
        try (Peers peers = Peers.start()) {
            peers.connect();
            report.run(DriverRoutes.class.getDeclaredClasses());
            report.run(ServiceManagerChecks.class, ProcessChecks.class);
            report.run(LimitChecks.class, DeathChecks.class);
            report.run(LeakChecks.class);
        }
        String verdict = report.failed == 0 ? "ok" : "FAILED";
        System.out.printf(
                "test result: %s. %d passed; %d failed;%n", verdict, report.passed, report.failed);
        System.exit(report.failed == 0 && report.passed > 0 ? 0 : 1);
    }

    private void run(Class<?>... classes) {
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
        Stream.of(classes).map(DiscoverySelectors::selectClass).forEach(request::selectors);
        LauncherFactory.create().execute(request.build(), this);
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        String name = test.getUniqueId().replaceAll(".*[.$](\\w+)]/\\[method:(\\w+).*", "$1::$2");
        if (result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
            failed++;
            System.out.println("test " + name + " ... FAILED");
            result.getThrowable().ifPresent(Throwable::printStackTrace);
        } else if (test.isTest()) {
            passed++;
            System.out.println("test " + name + " ... ok");
        }
    }
}
