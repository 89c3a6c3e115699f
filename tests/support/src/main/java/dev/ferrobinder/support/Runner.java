package dev.ferrobinder.support;

import java.util.Optional;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs JUnit's tests where Gradle cannot, and reports as Rust's libtest does. */
public final class Runner implements TestExecutionListener {
    private final Launcher launcher = LauncherFactory.create();
    private int passed;
    private int failed;
    private int skipped;

    /** Runs the classes that are named. One that cannot be loaded, or has no tests, fails. */
    public static void main(String[] classNames) {
        Runner runner = new Runner();
        for (String name : classNames) {
            try {
                runner.run(Class.forName(name, false, Runner.class.getClassLoader()));
            } catch (ClassNotFoundException | LinkageError | RuntimeException failure) {
                runner.fail(name, failure);
            }
        }
        runner.exit();
    }

    public void run(Class<?>... classes) {
        for (Class<?> type : classes) {
            // Ahead of JUnit, which would load every class that the methods name.
            Optional<String> reason = Bed.reasonToSkip(type);
            if (reason.isPresent()) {
                skip(type.getSimpleName(), reason.get());
                continue;
            }
            int before = passed + failed + skipped;
            var request = LauncherDiscoveryRequestBuilder.request();
            launcher.execute(request.selectors(DiscoverySelectors.selectClass(type)).build(), this);
            if (passed + failed + skipped == before) {
                fail(type.getSimpleName(), new AssertionError("JUnit found no test in it"));
            }
        }
    }

    /** Prints the totals and ends the process, whatever threads the tests have left. */
    public void exit() {
        String verdict = failed == 0 ? "ok" : "FAILED";
        System.out.printf(
                "test result: %s. %d passed; %d failed; %d ignored;%n",
                verdict, passed, failed, skipped);
        System.exit(failed == 0 && passed > 0 ? 0 : 1);
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        skip(nameOf(test), reason);
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
            fail(nameOf(test), result.getThrowable().orElseGet(AssertionError::new));
        } else if (test.isTest()) {
            passed++;
            System.out.println("test " + nameOf(test) + " ... ok");
        }
    }

    private void skip(String name, String reason) {
        skipped++;
        System.out.println("test " + name + " ... ignored, " + reason);
    }

    private void fail(String name, Throwable failure) {
        failed++;
        System.out.println("test " + name + " ... FAILED");
        failure.printStackTrace();
    }

    private static String nameOf(TestIdentifier test) {
        if (test.getSource().orElse(null) instanceof MethodSource method) {
            return method.getClassName().replaceAll(".*[.$]", "") + "::" + method.getMethodName();
        }
        return test.getDisplayName();
    }
}
