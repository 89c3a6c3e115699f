package dev.ferrobinder.agp;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kotlin.Pair;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.file.RegularFile;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.tasks.Sync;

/** An application, library or dynamic feature, with one dimension of flavors. */
public abstract class AndroidPlugin implements Plugin<Project> {
    // Gradle tells which ids are applied by their classes.
    public static final class Application extends AndroidPlugin {}

    public static final class Library extends AndroidPlugin {}

    public static final class DynamicFeature extends AndroidPlugin {}

    @Override
    public void apply(Project project) {
        project.getPluginManager().apply("java-base");
        project.getTasks().register("test");
        AndroidUnitTest.createSourceSets(project);

        Android android = project.getExtensions().create("android", Android.class);
        android.setNdkVersion("28.2.13676358");
        android.getBuildTypes().create("debug").setDebuggable(true);
        android.getBuildTypes().create("release");
        var components = new Components(new SdkComponents(
                project, project.provider(android::getNdkVersion), project.provider(android::getNdkPath)));
        project.getExtensions().add("androidComponents", components);
        if (Release.of(project) == Release.V9_0) {
            project.getExtensions().add("kotlin", new Object());
        }

        project.afterEvaluate(unused -> android.getBuildTypes().forEach(type -> {
            if (android.getProductFlavors().isEmpty()) {
                createVariant(project, components, type, null);
            }
            android.getProductFlavors().getNames().forEach(flavor -> createVariant(project, components, type, flavor));
        }));
    }

    private static void createVariant(Project project, Components components, Android.Dimension type, String flavor) {
        String buildType = type.getName();
        String name = flavor == null ? buildType : camelCase(flavor, buildType);
        List<Pair<String, String>> flavors = flavor == null ? List.of() : List.of(new Pair<>("tier", flavor));
        boolean late = Release.of(project) == Release.V9_0;
        var unitTest = late && !buildType.equals("debug") ? null : new Variants.UnitTest(name + "UnitTest");
        Sources sources = Sources.of(project, name);
        ListProperty<RegularFile> rules = project.getObjects().listProperty(RegularFile.class);
        project.getTasks().register(camelCase("merge", name, "rules"), Sync.class, sync -> sync
                .from(rules)
                .into(project.getLayout().getBuildDirectory().dir("merged/" + name + "/rules")));
        components.announce(late
                ? new Variants.Late(
                        name, buildType, flavors, type.isDebuggable(), Variants.MIN_SDK, rules, sources, unitTest)
                : new Variants.Early(name, buildType, flavors, Variants.MIN_SDK, rules, sources, unitTest));
        if (unitTest != null) {
            AndroidUnitTest.register(project, unitTest);
        }
    }

    static String camelCase(String first, String... rest) {
        return Stream.of(rest)
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining("", first, ""));
    }
}
