package dev.ferrobinder.conventions;

import com.diffplug.gradle.spotless.SpotlessExtension;
import com.diffplug.spotless.LineEnding;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.file.FileTree;

/** Holds all the repository's Kotlin, the build scripts too, to ktlint. */
public final class KtlintPlugin implements Plugin<Project> {
    @Override
    public void apply(Project root) {
        root.getPluginManager().apply("com.diffplug.spotless");
        String version = Catalog.version(root, "ktlint");
        SpotlessExtension spotless = root.getExtensions().getByType(SpotlessExtension.class);
        // The default asks git, which would tie the configuration cache to the whole tree.
        spotless.setLineEndings(LineEnding.UNIX);
        spotless.kotlin(kotlin -> {
            kotlin.target(sources(root));
            try {
                kotlin.ktlint(version).setEditorConfigPath(root.file(".editorconfig"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static FileTree sources(Project root) {
        return root.fileTree(root.getProjectDir(), tree -> tree
                .include("**/*.kt", "**/*.kts")
                .exclude("**/.*/**", "**/target/**", "**/build/**"));
    }
}
