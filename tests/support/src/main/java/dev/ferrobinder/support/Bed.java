package dev.ferrobinder.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Where the tests are running, and which of them cannot apply there. */
public final class Bed implements ExecutionCondition {
    /** From a property, since a test is chosen before the framework is loaded. */
    public static final int API = Integer.getInteger("bed.api", 36);

    public static final boolean IS_ART = "Dalvik".equals(System.getProperty("java.vm.name"));

    /** Whether a length follows the tag of a parcelable or a container in an untyped value. */
    public static final boolean VALUES_HAVE_LENGTH = API >= 33;

    /** What starts another JVM like this one, up to the main class. */
    public static List<String> optionsOfThisJvm() throws IOException {
        if (IS_ART) {
            byte[] line = Files.readAllBytes(Paths.get("/proc/self/cmdline"));
            List<String> words = List.of(new String(line, UTF_8).split("\0"));
            return new ArrayList<>(words.subList(1, words.indexOf("-cp") + 2));
        }
        List<String> words =
                new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        words.addAll(List.of("-cp", System.getProperty("java.class.path")));
        return words;
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return context.getElement()
                .flatMap(Bed::reasonToSkip)
                .map(ConditionEvaluationResult::disabled)
                .orElse(ConditionEvaluationResult.enabled("it applies here"));
    }

    static Optional<String> reasonToSkip(AnnotatedElement test) {
        if (IS_ART && test.isAnnotationPresent(NotOnArt.class)) {
            return Optional.of(test.getAnnotation(NotOnArt.class).because());
        }
        return Optional.ofNullable(test.getAnnotation(Releases.class))
                .filter(releases -> API < releases.from() || API > releases.to())
                .map(Releases::because);
    }
}
