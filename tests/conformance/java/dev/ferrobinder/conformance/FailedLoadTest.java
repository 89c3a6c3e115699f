package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import dev.ferrobinder.RustLibrary;
import dev.ferrobinder.support.Releases;
import dev.ferrobinder.testing.AndroidFramework;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** On ART, CheckJNI would abort if the library's load left an exception pending. */
@Timeout(120)
class FailedLoadTest {
    @Test
    @Releases(from = 36, because = "the bed of an older release has loaded its framework from the start")
    void loadBeforeTheFrameworkSaysWhatToDoAndWhyAndBreaksNothing() throws Exception {
        List<String> expected =
                List.of(
                        "cannot load libconformance.so: .* call AndroidFramework.load.*",
                        "caused by java.lang.IllegalStateException: cannot write a Parcel",
                        "caused by java.lang.UnsatisfiedLinkError: .*Parcel.*",
                        "the framework loads afterwards");
        assertLinesMatch(expected, Child.ofJava(HastyApp.class).awaitExit(0));
    }

    static final class HastyApp {
        private HastyApp() {}

        public static void main(String[] args) {
            try {
                RustLibrary.load("conformance");
            } catch (UnsatisfiedLinkError failure) {
                System.out.println(failure.getMessage());
            }
            AndroidFramework.load();
            System.out.println("the framework loads afterwards");
        }
    }
}
