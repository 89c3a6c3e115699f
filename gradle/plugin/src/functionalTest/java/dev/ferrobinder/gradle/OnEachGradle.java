package dev.ferrobinder.gradle;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Gives each test a new {@link Build}, once for each Gradle. */
@ParameterizedClass(name = "{0}")
@MethodSource("installations")
abstract class OnEachGradle {
    static final String FERROBINDER = "dev.ferrobinder";
    static final String APPLICATION = "com.android.application";

    @Parameter
    File installation;

    Build build;

    static Stream<Named<File>> installations() {
        return Stream.of(System.getProperty("testKit.installations").split(File.pathSeparator))
                .map(File::new)
                .map(folder -> Named.of(folder.getName(), folder));
    }

    @BeforeEach
    void createBuild(@TempDir Path directory) throws IOException {
        build = new Build(directory, installation);
    }
}
