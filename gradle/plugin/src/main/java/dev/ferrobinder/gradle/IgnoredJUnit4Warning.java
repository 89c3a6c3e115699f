package dev.ferrobinder.gradle;

import java.io.File;
import java.util.List;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.tasks.testing.Test;
import org.gradle.api.tasks.testing.junitplatform.JUnitPlatformOptions;

/** Speaks up when a task that was moved to JUnit 5 for Binder tests passes over JUnit 4 tests. */
final class IgnoredJUnit4Warning implements Action<Task> {
    @Override
    public void execute(Task task) {
        Test test = (Test) task;
        if (test.getName().startsWith(BinderTests.TASK) || !(test.getOptions() instanceof JUnitPlatformOptions)) {
            return;
        }
        List<String> jars = test.getClasspath().getFiles().stream().map(File::getName).toList();
        if (has(jars, "ferrobinder-testing") && has(jars, "junit-4.") && !has(jars, "junit-vintage-engine")) {
            test.getLogger().warn(test.getPath() + " has JUnit 4 on its class path, but runs no JUnit 4 test. Add "
                    + "junit-vintage-engine or, in an Android module, drop useJUnitPlatform() and move "
                    + "ferrobinder-testing to " + BinderTests.CONFIGURATION + ".");
        }
    }

    private static boolean has(List<String> jars, String prefix) {
        return jars.stream().anyMatch(jar -> jar.startsWith(prefix));
    }
}
