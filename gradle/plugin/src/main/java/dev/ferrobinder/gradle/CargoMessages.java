package dev.ferrobinder.gradle;

import groovy.json.JsonSlurper;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads cargo's JSON output, which knows the library's name and the target folder. */
final class CargoMessages {
    private static final List<String> SHARED_KINDS = List.of("cdylib", "dylib");

    private CargoMessages() {}

    /** Returns the shared library of the crate that was asked for, which cargo reports last. */
    static Optional<File> library(String output) {
        return field(output, "compiler-artifact", "filenames")
                .reduce((earlier, later) -> later)
                .flatMap(files -> ((List<?>) files).stream()
                        .map(String::valueOf)
                        .filter(file -> file.endsWith(".so") || file.endsWith(".dylib") || file.endsWith(".dll"))
                        .findFirst())
                .map(File::new);
    }

    /** Returns the name of the shared library that {@code cargo metadata} says a build would make. */
    static Optional<String> libraryName(String metadata) {
        Map<?, ?> workspace = (Map<?, ?>) new JsonSlurper().parseText(metadata);
        List<?> selected = (List<?>) workspace.get("workspace_default_members");
        return objects(workspace, "packages")
                .filter(crate -> selected.contains(crate.get("id")))
                .flatMap(crate -> objects(crate, "targets"))
                .filter(target -> ((List<?>) target.get("kind")).stream().anyMatch(SHARED_KINDS::contains))
                .map(target -> String.valueOf(target.get("name")))
                .findFirst();
    }

    /** Returns the {@code OUT_DIR} of each build script, whether or not it had to run again. */
    static List<File> scriptOutputs(String output) {
        return field(output, "build-script-executed", "out_dir").map(String::valueOf).map(File::new).toList();
    }

    private static Stream<Map<?, ?>> objects(Map<?, ?> owner, String name) {
        return ((List<?>) owner.get(name)).stream().map(element -> (Map<?, ?>) element);
    }

    private static Stream<Object> field(String output, String reason, String name) {
        return output.lines()
                // A procedural macro may print anything.
                .filter(line -> line.startsWith("{\"reason\":\"" + reason + "\""))
                .map(line -> ((Map<?, ?>) new JsonSlurper().parseText(line)).get(name));
    }
}
