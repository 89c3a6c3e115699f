package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a library has once in a process: its set-up, logger, panic hook and {@code ndk-context}. */
@Timeout(180)
class StartUpTest {
    private static final String PLACE = " \\[Rust source: \\S*start-up/src/lib.rs:\\d+:\\d+]";

    private static void assertPrints(String scene, String... lines) throws Exception {
        assertLinesMatch(List.of(lines), StartUpApp.play(scene));
    }

    @Test
    void setUpRunsOnceAndALibraryThatSetsNoLoggerGetsOne() throws Exception {
        assertPrints("nothing", "set up", "logs: false", "call 1, logs: true");
    }

    @Test
    void setUpCanAskForTheDefaultLoggerEarly() throws Exception {
        assertPrints("early default logger", "set up", "logs: true", "call 1, logs: true");
    }

    @Test
    void setUpCanSetTheLogger() throws Exception {
        assertPrints("logger in set-up", "set up", "logs: true", "call 1, .*", "INFO: logged");
    }

    @Test
    void exportCanSetTheLogger() throws Exception {
        assertPrints("logger in export", "set up", "logs: false", "call 1, .*", "INFO: logged");
    }

    @Test
    void errorOfTheSetUpFailsEveryLoad() throws Exception {
        String failure = "cannot load libstart_up.so: its on_load failed: SecurityException: no key";
        assertPrints("error in set-up", "set up", failure, failure);
    }

    @Test
    void panicOfTheSetUpFailsEveryLoad() throws Exception {
        String failure = "cannot load libstart_up.so: .* Rust panicked: no key" + PLACE;
        assertPrints("panic in set-up", "set up", failure, failure);
    }

    @Test
    void placeOfAPanicReachesTheLogAndNoOtherUid() throws Exception {
        assertPrints(
                "panics",
                "set up",
                "logs: true",
                "ERROR: Rust panicked at \\S*start-up/src/lib.rs:\\d+:\\d+: in a thread",
                "ERROR: Rust panicked: in an export" + PLACE,
                "threw Rust panicked: in an export" + PLACE,
                "own hook",
                "ERROR: Rust panicked: in a method" + PLACE,
                "threw Rust panicked: in a method" + PLACE,
                "own hook",
                "ERROR: Rust panicked: in a method" + PLACE,
                "threw Rust panicked: in a method",
                "own hook",
                "ERROR: oneway call 2 .* in a method" + PLACE);
    }

    @Test
    void eachServiceHasItsOwnContextAndNdkContextKeepsTheFirstApplication() throws Exception {
        String ndk = "ndk-context has the application of first service";
        List<String> expected =
                List.of(
                        ndk,
                        "created in first service",
                        ndk,
                        "created in second service",
                        ndk,
                        "created in root service",
                        ndk);
        List<String> printed = StartUpApp.play("contexts");
        assertLinesMatch(expected.stream(), printed.stream().filter(it -> it.matches("ndk.*|created.*")));
    }
}
