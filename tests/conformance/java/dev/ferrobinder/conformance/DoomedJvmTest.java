package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import dev.ferrobinder.support.Bed;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A JVM that runs out of something, or ends. Its last line is the result of one more call. */
@Timeout(180)
class DoomedJvmTest {
    private static List<String> play(String scene, int exitCode) throws Exception {
        List<String> options =
                Bed.IS_ART ? List.of("-Xmx48m") : List.of("-Xmx48m", "-XX:+UseSerialGC");
        return Child.ofJava(options, DoomedJvm.class, List.of(scene)).awaitExit(exitCode);
    }

    @Test
    void callbackThatRunsOutOfMemoryFailsItsCallAndNothingElse() throws Exception {
        String seenByRust = "IllegalStateException: java.lang.OutOfMemoryError: .+";
        assertLinesMatch(List.of(seenByRust, "failed", "2"), play("memory", 0));
    }

    @Test
    void callsThatNestWithoutEndFailWithAnException() throws Exception {
        assertEquals(List.of("2"), play("stack", 0));
    }

    @Test
    void exitWithCallsInFlightKeepsItsCode() throws Exception {
        assertEquals(List.of("2"), play("exit", DoomedJvm.EXIT_CODE));
    }

    @Test
    void rustThreadsDoNotKeepTheJvmFromEnding() throws Exception {
        assertEquals(List.of("2"), play("return", 0));
    }
}
