package dev.ferrobinder.gradle;

import java.io.File;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.gradle.api.GradleException;
import org.gradle.api.file.DuplicatesStrategy;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/**
 * Collects the Kotlin that the crate's build script generates.
 *
 * <p>So both languages come from the same files, options and compiler, and nothing needs installing.
 */
@DisableCachingByDefault(because = "Only cargo knows every input")
abstract class KotlinGeneration extends CargoBuild {
    /** Makes {@code Builder::generate} write Kotlin too, to {@link #FOLDER} in its {@code OUT_DIR}. */
    static final String VARIABLE = "FERROBINDER_KOTLIN";

    private static final String FOLDER = "ferrobinder-kotlin";

    @Inject
    public KotlinGeneration() {}

    @TaskAction
    public void run() {
        String messages = compile(new Invocation(List.of("--profile", "check"), Map.of()));
        List<File> folders = CargoMessages.scriptOutputs(messages).stream()
                .map(output -> new File(output, FOLDER))
                .filter(File::isDirectory)
                .toList();
        if (folders.isEmpty()) {
            throw new GradleException("ferrobinder.generateKotlin is set, but the crate compiles no AIDL and no "
                    + "trait. Call ferrobinder_aidl::Builder::generate in its build.rs.");
        }
        getFiles().sync(sync -> sync.from(folders)
                .into(getOutputDirectory())
                // Two crates may include the same types.
                .setDuplicatesStrategy(DuplicatesStrategy.EXCLUDE));
    }
}
