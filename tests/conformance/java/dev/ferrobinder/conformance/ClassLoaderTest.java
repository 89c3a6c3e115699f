package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import dev.ferrobinder.RustLibrary;
import dev.ferrobinder.support.NotOnArt;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The jar and the app in a class loader of their own, where a Rust thread cannot look. */
@NotOnArt(because = "it rewrites class files, which ART cannot load")
@Timeout(120)
class ClassLoaderTest {
    @TempDir private Path launcher;
    @TempDir private Path patches;

    @Test
    void appsClassesAreFoundWhenARustThreadIsTheFirstToNeedThem() throws Exception {
        // Where an entry has no length, the class also reads it to find its end.
        List<String> printed = launchApp().stream().distinct().toList();
        assertEquals(List.of("read 42", VisitorApp.Visitor.class.getName()), printed);
    }

    @Test
    void jarOfAnotherContractIsRefusedWithBothNamesAndVersions() throws Exception {
        copyClass("dev.ferrobinder.Bridge", patches, ClassLoaderTest::withContract99);
        String expected =
                "java.lang.UnsatisfiedLinkError: cannot load libconformance.so: ferrobinder-runtime"
                    + " has contract 99, but this library's ferrobinder-jni \\S+ has contract \\d+;"
                    + " use the same version of the jar and the crate";
        assertLinesMatch(List.of(expected), launchApp());
    }

    @Test
    void methodThatAShrinkerHasRemovedIsNamed() throws Exception {
        copyClass("dev.ferrobinder.Bridge", patches, ClassLoaderTest::withoutMethods);
        List<String> expected =
                List.of(
                        ".*cannot load libconformance.so: .* if a shrinker ran.*",
                        "caused by java.lang.NoSuchMethodError: .*contract.*");
        assertLinesMatch(expected, launchApp());
    }

    private List<String> launchApp() throws Exception {
        List<String> app =
                List.of(entryOf(RustLibrary.class), entryOf(IFaults.class), entryOf(getClass()));
        copyClass(AppLauncher.class.getName(), launcher, UnaryOperator.identity());
        List<String> system = new ArrayList<>(List.of(launcher.toString()));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path path = Path.of(entry);
            if (Files.exists(path) && !app.contains(path.toRealPath().toString())) {
                system.add(entry);
            }
        }
        List<String> options = List.of("-cp", String.join(File.pathSeparator, system));
        List<String> args = new ArrayList<>(List.of(VisitorApp.class.getName(), patches + "/"));
        args.addAll(app);
        return Child.ofJava(options, AppLauncher.class, args).awaitExit(0);
    }

    private static String entryOf(Class<?> type) throws URISyntaxException, IOException {
        Path entry = Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
        return entry.toRealPath().toString();
    }

    private static void copyClass(String name, Path folder, UnaryOperator<byte[]> change)
            throws IOException {
        String file = name.replace('.', '/') + ".class";
        Files.createDirectories(folder.resolve(file).getParent());
        try (InputStream in = ClassLoader.getSystemResourceAsStream(file)) {
            Files.write(folder.resolve(file), change.apply(in.readAllBytes()));
        }
    }

    private static byte[] withoutMethods(byte[] bridge) {
        return strip(bridge).toByteArray();
    }

    /** Leaves the bridge no other method, as a later jar need have none of today's. */
    private static byte[] withContract99(byte[] bridge) {
        ClassWriter writer = strip(bridge);
        MethodVisitor contract =
                writer.visitMethod(Opcodes.ACC_STATIC, "contract", "()I", null, null);
        contract.visitIntInsn(Opcodes.BIPUSH, 99);
        contract.visitInsn(Opcodes.IRETURN);
        contract.visitMaxs(0, 0);
        return writer.toByteArray();
    }

    private static ClassWriter strip(byte[] bridge) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        ClassVisitor withoutMethods =
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String type, String generic, String[] thrown) {
                        return null;
                    }
                };
        new ClassReader(bridge).accept(withoutMethods, 0);
        return writer;
    }
}
