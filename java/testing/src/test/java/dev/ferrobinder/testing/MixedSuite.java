package dev.ferrobinder.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Runs tests with and without the extension, and prints the outcome and each reason to skip. */
final class MixedSuite implements TestExecutionListener {
    public static void main(String[] args) {
        var request =
                LauncherDiscoveryRequestBuilder.request()
                        .selectors(selectClass(OnTheClass.class), selectClass(OnOneMethod.class))
                        .build();
        var counts = new SummaryGeneratingListener();
        LauncherFactory.create().execute(request, counts, new MixedSuite());
        System.out.printf(
                "%d passed, %d failed%n",
                counts.getSummary().getTestsSucceededCount(),
                counts.getSummary().getTotalFailureCount());
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        System.out.println(reason);
    }

    @ExtendWith(AndroidExtension.class)
    static final class OnTheClass {
        @BeforeAll
        static void share(TestContext context) {
            assertNotNull(context.getMainLooper());
        }

        @Test
        void needsTheFramework(TestContext context) {
            assertNotNull(context.getMainLooper());
        }
    }

    static final class OnOneMethod {
        @Test
        @ExtendWith(AndroidExtension.class)
        void needsTheFramework(TestContext context) {
            assertNotNull(context.getMainLooper());
        }

        @Test
        void needsNone() {
            assertEquals(24, 12 + 12);
        }
    }
}
