package dev.ferrobinder.testing;

import dev.ferrobinder.testing.internal.Desktop;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ExtensionContext.Store;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Runs JUnit tests on Android's own framework: {@code @ExtendWith(AndroidExtension.class)}.
 *
 * <p>Each test has one {@link TestContext}, which its constructor, its {@code @BeforeEach} and
 * {@code @AfterEach} methods and the test itself may take as a parameter. It is closed after the
 * test, so anything thrown on the main {@code Looper} fails the test. {@code @BeforeAll} and
 * {@code @AfterAll} methods share another, which lasts as long as the class.
 *
 * <p>The framework needs Linux on x86-64. Anywhere else the tests are skipped, with that reason.
 */
public final class AndroidExtension
        implements ExecutionCondition,
                BeforeEachCallback,
                AfterEachCallback,
                AfterAllCallback,
                ParameterResolver {

    /** Loads the framework, ahead of the test class's field initializers. */
    public AndroidExtension() {
        if (Desktop.whyUnsupported().isEmpty()) {
            AndroidFramework.load();
        }
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext scope) {
        return Desktop.whyUnsupported()
                .map(ConditionEvaluationResult::disabled)
                .orElse(ConditionEvaluationResult.enabled("The framework runs here"));
    }

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    @Override
    public void beforeEach(ExtensionContext scope) {
        open(scope);
    }

    @Override
    public void afterEach(ExtensionContext scope) {
        close(scope);
    }

    @Override
    public void afterAll(ExtensionContext scope) {
        close(scope);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext scope) {
        return parameter.getParameter().getType() == TestContext.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext scope) {
        return open(scope);
    }

    private static TestContext open(ExtensionContext scope) {
        return store(scope).getOrComputeIfAbsent(TestContext.class);
    }

    private static void close(ExtensionContext scope) {
        TestContext context = store(scope).remove(TestContext.class, TestContext.class);
        if (context != null) {
            context.close();
        }
    }

    /** The id keeps a test from inheriting its class's context. */
    private static Store store(ExtensionContext scope) {
        return scope.getStore(Namespace.create(AndroidExtension.class, scope.getUniqueId()));
    }
}
