package dev.ferrobinder.support;

import java.lang.reflect.AnnotatedElement;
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
