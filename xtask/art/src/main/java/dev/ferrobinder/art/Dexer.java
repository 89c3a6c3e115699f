package dev.ferrobinder.art;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.android.tools.r8.CompilationFailedException;
import com.android.tools.r8.CompilationMode;
import com.android.tools.r8.D8;
import com.android.tools.r8.D8Command;
import com.android.tools.r8.OutputMode;
import com.android.tools.r8.origin.Origin;
import com.android.tools.r8.origin.PathOrigin;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * {@code Dexer CACHE ENTRY...} turns each jar or folder of a class path into a jar that ART loads,
 * and prints where that is. An entry is dexed again only when it has changed.
 */
public final class Dexer {
    private static final int API_OF_ART = 29;

    private Dexer() {}

    public static void main(String[] args) throws IOException, CompilationFailedException {
        Path cache = Files.createDirectories(Path.of(args[0]));
        for (String argument : List.of(args).subList(1, args.length)) {
            Path entry = Path.of(argument);
            Path dexed = cache.resolve(entry.getFileName() + "-" + versionOf(entry) + ".jar");
            if (!Files.exists(dexed)) {
                Path partial = cache.resolve(ProcessHandle.current().pid() + ".jar");
                dex(entry, partial);
                Files.move(partial, dexed, StandardCopyOption.ATOMIC_MOVE);
            }
            System.out.println("dexed " + dexed);
        }
    }

    private static UUID versionOf(Path entry) throws IOException {
        List<String> stamps = new ArrayList<>();
        for (Path file : filesIn(entry)) {
            stamps.add(file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
        }
        return UUID.nameUUIDFromBytes(stamps.toString().getBytes(UTF_8));
    }

    private static void dex(Path entry, Path output) throws IOException, CompilationFailedException {
        Map<String, byte[]> files = read(entry);
        D8Command.Builder command =
                D8Command.builder()
                        .setMinApiLevel(API_OF_ART)
                        // As in a debug build, a local variable keeps its object reachable.
                        .setMode(CompilationMode.DEBUG)
                        .setOutput(output, OutputMode.DexIndexed);
        files.forEach(
                (name, content) -> {
                    if (name.endsWith(".class") && !name.matches("META-INF/.*|module-info.class")) {
                        Origin origin = new PathOrigin(entry.resolve(name));
                        command.addClassProgramData(Spaces.replacedIn(content), origin);
                    }
                });
        D8.run(command.build());

        files.keySet().removeIf(name -> name.endsWith(".class"));
        try (FileSystem jar = FileSystems.newFileSystem(output, Map.of("create", true))) {
            for (Map.Entry<String, byte[]> resource : files.entrySet()) {
                Path path = jar.getPath("/", resource.getKey());
                Files.createDirectories(path.getParent());
                Files.write(path, resource.getValue());
            }
        }
    }

    private static Map<String, byte[]> read(Path entry) throws IOException {
        if (Files.isDirectory(entry)) {
            return readAll(entry);
        }
        try (FileSystem jar = FileSystems.newFileSystem(entry)) {
            Path root = jar.getPath("/");
            return Framework.isIn(root) ? Framework.cut(root) : readAll(root);
        }
    }

    private static Map<String, byte[]> readAll(Path root) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (Path file : filesIn(root)) {
            files.put(root.relativize(file).toString(), Files.readAllBytes(file));
        }
        return files;
    }

    static List<Path> filesIn(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
