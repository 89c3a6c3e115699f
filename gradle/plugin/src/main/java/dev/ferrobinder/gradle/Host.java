package dev.ferrobinder.gradle;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The machine that runs the build. */
record Host(Os os, Path home, Map<String, String> environment) {
    enum Os {
        LINUX,
        MACOS,
        WINDOWS;

        /** For use while Gradle configures, where reading the environment would tie its cache to all of it. */
        static Os current() {
            return named(System.getProperty("os.name"));
        }

        static Os named(String name) {
            String lowerCase = name.toLowerCase(Locale.ROOT);
            return lowerCase.startsWith("windows") ? WINDOWS : lowerCase.startsWith("mac") ? MACOS : LINUX;
        }

        String program(String name) {
            return this == WINDOWS ? name + ".exe" : name;
        }

        String pathSeparator() {
            return this == WINDOWS ? ";" : ":";
        }
    }

    static Host current() {
        return new Host(Os.current(), Path.of(System.getProperty("user.home")), System.getenv());
    }

    /** Windows usually spells it {@code Path}, and a second spelling would not replace it. */
    String pathVariable() {
        return environment.keySet().stream()
                .filter(name -> os == Os.WINDOWS && name.equalsIgnoreCase("PATH"))
                .findFirst()
                .orElse("PATH");
    }

    List<String> pathFolders() {
        String path = environment.getOrDefault(pathVariable(), "");
        return path.isEmpty() ? List.of() : List.of(path.split(os.pathSeparator()));
    }
}
