package dev.ferrobinder.gradle;

import java.util.Map;
import javax.inject.Inject;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** Builds the library that unit tests load. */
@DisableCachingByDefault(because = "Only cargo knows every input")
abstract class HostCargoBuild extends CargoBuild {
    @Inject
    public HostCargoBuild() {}

    @TaskAction
    public void run() {
        publish(Map.of("", libraryIn(compile(Invocation.PLAIN))));
    }
}
