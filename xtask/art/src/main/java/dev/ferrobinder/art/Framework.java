package dev.ferrobinder.art;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The part of Android 16 that the suites use. All of it would take minutes to dex. */
final class Framework {
    /** For "Class not found using the boot class loader", {@code -verbose:verifier} has the name. */
    private static final Pattern WANTED =
            anyOf(
                    "android/(os|util|content|text|text/style|sysprop)/[^/]+",
                    "android/animation/ValueAnimator\\.class",
                    "android/app/(ActivityThread|AppOpsManager|Application|IActivityManager)\\.class",
                    "android/app/(PendingIntent|Service)\\.class",
                    "android/content/pm/(Application|PackageItem)Info.*",
                    "android/content/res/(ColorStateList|ComplexColor|Configuration).*",
                    "android/graphics/(Point|Rect).*",
                    "android/net/(LocalSocketAddress|Uri).*",
                    "android/os/strictmode/.*",
                    "com/android/internal/(os|util)/[^/]+",
                    "com/android/internal/hidden_from_bootclasspath/android/(content|os|security)/.*",
                    // What Google's current AIDL compiler has generated.
                    "android/hardware/(audio/effect|common|light|security/secretkeeper)/.*",
                    "android/(media/audio/common|provider/aidl)/.*",
                    "com/android/car/internal/property/.*");

    /** These need services, or parts of a newer ART. */
    private static final Pattern HOLLOW =
            anyOf(
                    "android/animation/ValueAnimator",
                    "android/app/(ActivityThread|AppOpsManager)",
                    "android/os/(Trace|PerfettoTrace.*|PerfettoTrackEventExtra.*)",
                    "android/util/EventLog");

    private Framework() {}

    private static Pattern anyOf(String... patterns) {
        return Pattern.compile(String.join("|", patterns));
    }

    static boolean isIn(Path jar) {
        return Files.exists(jar.resolve("android/os/Binder.class"));
    }

    static Map<String, byte[]> cut(Path jar) throws IOException {
        Map<String, byte[]> classes = new TreeMap<>();
        for (Path file : Dexer.filesIn(jar)) {
            String name = jar.relativize(file).toString();
            if (name.endsWith(".class") && WANTED.matcher(name).matches()) {
                add(jar, name, classes);
            }
        }
        return classes;
    }

    /** Adds the supertypes too, which ART needs, and the rest of the nest, which D8 does. */
    private static void add(Path jar, String name, Map<String, byte[]> classes) throws IOException {
        if (classes.containsKey(name) || !name.matches("(com/)?android/.*")) {
            return;
        }
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(jar.resolve(name))).accept(type, 0);
        classes.put(name, adapt(type));
        List<String> needed = new ArrayList<>(type.interfaces);
        needed.add(type.superName);
        needed.add(Objects.requireNonNullElse(type.nestHostClass, type.name));
        needed.addAll(Objects.requireNonNullElse(type.nestMembers, List.of()));
        for (String other : needed) {
            add(jar, other + ".class", classes);
        }
    }

    private static byte[] adapt(ClassNode type) {
        if (HOLLOW.matcher(type.name).matches()) {
            Hollow.out(type);
        }
        // Google built the desktop's natives for HotSpot, which passes a JNIEnv to every one.
        for (MethodNode method : type.methods) {
            if (method.invisibleAnnotations != null) {
                method.invisibleAnnotations.removeIf(it -> it.desc.endsWith("/CriticalNative;"));
            }
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }
}
