package dev.ferrobinder.gradle;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.gradle.api.GradleException;
import org.junit.jupiter.api.function.Executable;

final class Failures {
    private Failures() {}

    static void assertFails(String advice, Executable step) {
        String message = assertThrows(GradleException.class, step).getMessage();
        assertTrue(message.contains(advice), message);
    }
}
