package dev.ferrobinder.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import android.os.Build;
import android.os.Parcel;
import android.os.ParcelFileDescriptor;
import android.util.Log;
import java.io.FileDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loading happens once in a JVM, so each test starts another. */
class AndroidFrameworkTest {
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir Path temporary;

    @Test
    void plainMainLoadsLogsAndExitsWithNoFlags() throws Exception {
        String output = run(0, Program.class, CLASS_PATH);

        assertTrue(output.matches("(?s).* I Program *: API 3[67] on x86_64\n.*"), output);
    }

    @Test
    void jniCheckerWarnsOnlyWhileGooglesLibraryLoads() throws Exception {
        String output = run(0, Program.class, CLASS_PATH, "-Xcheck:jni");

        assertEquals(
                output.lines().filter(line -> line.contains("NativeLibraries.load(")).count(),
                output.lines().filter(line -> line.matches("(WARNING|Warning).*JNI.*")).count(),
                output);
    }

    @RepeatedTest(3)
    void threadsMayParcelTheirFirstDescriptorsAtOnce() throws Exception {
        String output = run(0, Racers.class, CLASS_PATH, "-Xcheck:jni");

        assertEquals(Racers.COUNT, output.lines().filter("holds it: true"::equals).count(), output);
    }

    @Test
    void unpackedLibraryIsReusedUnlessItIsCutShort() throws Exception {
        run(0, Program.class, CLASS_PATH);
        Path library = unpackedLibrary();
        long size = Files.size(library);
        Object inode = Files.getAttribute(library, "unix:ino");

        run(0, Program.class, CLASS_PATH);
        assertEquals(inode, Files.getAttribute(library, "unix:ino"));
        Files.write(library, new byte[1]);
        run(0, Program.class, CLASS_PATH);
        assertEquals(size, Files.size(library));
    }

    @Test
    void cacheThatOthersCanWriteIsRefused() throws Exception {
        Path cache = temporary.resolve("ferrobinder-" + Files.getAttribute(temporary, "unix:uid"));
        Files.setPosixFilePermissions(
                Files.createDirectory(cache), PosixFilePermissions.fromString("rwxrwxrwx"));

        expectFailure("is not private to this user", Program.class, CLASS_PATH);
    }

    @ParameterizedTest
    @CsvSource({"Linux, aarch64", "Mac OS X, aarch64", "Windows 11, amd64"})
    void otherDesktopIsNamed(String os, String arch) throws Exception {
        String[] desktop = {"-Dos.name=" + os, "-Dos.arch=" + arch};

        expectFailure("this is " + os + " on " + arch, Program.class, CLASS_PATH, desktop);
    }

    @ParameterizedTest
    @CsvSource({"Linux, aarch64", "Mac OS X, aarch64", "Windows 11, amd64"})
    void otherDesktopSkipsOnlyTheTestsThatUseTheExtension(String os, String arch) throws Exception {
        String output = run(0, MixedSuite.class, CLASS_PATH, "-Dos.name=" + os, "-Dos.arch=" + arch);

        String reason = "only on Linux on x86-64, and this is " + os + " on " + arch;
        assertEquals(2, output.lines().filter(line -> line.contains(reason)).count(), output);
        assertTrue(output.contains("1 passed, 0 failed"), output);
    }

    @Test
    void missingJarIsNamed() throws Exception {
        String withoutAndroid =
                Stream.of(CLASS_PATH.split(":"))
                        .filter(entry -> !entry.contains("android-all"))
                        .collect(Collectors.joining(":"));

        expectFailure("Add org.robolectric:android-all", Program.class, withoutAndroid);
    }

    @Test
    void jarThatHidesTheRealBinderIsNamed() throws Exception {
        Files.createFile(
                Files.createDirectories(temporary.resolve("android/os")).resolve("Binder.class"));

        expectFailure("hides the real one", Program.class, temporary + ":" + CLASS_PATH);
    }

    @Test
    void classLoadedTooEarlyIsNamed() throws Exception {
        expectFailure("patch them: android.os.ParcelFileDescriptor.", Hasty.class, CLASS_PATH);
    }

    private Path unpackedLibrary() throws IOException {
        try (Stream<Path> files = Files.walk(temporary)) {
            return files.filter(file -> file.toString().endsWith(".so")).findAny().orElseThrow();
        }
    }

    private void expectFailure(String message, Class<?> main, String classPath, String... options)
            throws Exception {
        String output = run(1, main, classPath, options);
        assertTrue(output.contains("IllegalStateException") && output.contains(message), output);
    }

    private String run(int exitCode, Class<?> main, String classPath, String... options)
            throws Exception {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(options));
        command.addAll(List.of("-Djava.io.tmpdir=" + temporary, "-cp", classPath, main.getName()));
        Path log = temporary.resolve("output");
        Process child =
                new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
        try {
            int actual = child.waitFor();
            String output = Files.readString(log);
            assertEquals(exitCode, actual, output);
            return output;
        } finally {
            child.destroyForcibly();
        }
    }

    static final class Program {
        public static void main(String[] args) throws IOException {
            AndroidFramework.load();
            AndroidFramework.load();
            ParcelFileDescriptor[] pipe = ParcelFileDescriptor.createReliablePipe();
            Pipes.fill(pipe[1], "API " + Build.VERSION.SDK_INT + " on " + Build.SUPPORTED_ABIS[0]);
            Log.i("Program", Pipes.drain(pipe[0]));
        }
    }

    static final class Racers {
        static final int COUNT = 4;
        private static final AtomicInteger LATE = new AtomicInteger(COUNT);

        public static void main(String[] args) {
            AndroidFramework.load();
            for (int i = 0; i < COUNT; i++) {
                new Thread(Racers::race).start();
            }
        }

        private static void race() {
            Parcel parcel = Parcel.obtain();
            LATE.decrementAndGet();
            // Threads that are woken from a barrier start too far apart.
            while (LATE.get() > 0) {
                Thread.onSpinWait();
            }
            parcel.writeFileDescriptor(FileDescriptor.out);
            System.out.println("holds it: " + parcel.hasFileDescriptors());
        }
    }

    static final class Hasty {
        public static void main(String[] args) {
            System.out.println(ParcelFileDescriptor.class);
            AndroidFramework.load();
        }
    }
}
