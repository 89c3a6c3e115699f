package dev.ferrobinder.gradle;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.gradle.api.DomainObjectCollection;
import org.gradle.api.GradleException;
import org.gradle.api.NamedDomainObjectCollection;
import org.gradle.api.Project;
import org.gradle.api.file.SourceDirectorySet;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.TaskProvider;

/** Gives the generated Kotlin to whichever plugin compiles the module's own. */
final class KotlinSources {
    private static final String TASK = "generateAidlKotlin";
    private static final String JVM = "org.jetbrains.kotlin.jvm";
    private static final String MULTIPLATFORM = "org.jetbrains.kotlin.multiplatform";
    private static final String ANDROID = "org.jetbrains.kotlin.android";
    private static final Pattern AGPS_READERS =
            Pattern.compile("extract.*Annotations|generate.*Lint.*Model|lint.*Analyze.*");

    private final Project project;
    private final Property<Boolean> wanted;
    private boolean hasCompiler;

    KotlinSources(Project project, Property<Boolean> wanted) {
        this.project = project;
        this.wanted = wanted;
    }

    void addToSourceSets() {
        project.getPluginManager().withPlugin(JVM, unused -> addToSourceSet("main", register(TASK)));
        project.getPluginManager().withPlugin(MULTIPLATFORM, unused -> {
            TaskProvider<KotlinGeneration> task = register(TASK);
            DomainObjectCollection<?> targets = kotlin().get("targets").as(DomainObjectCollection.class);
            targets.all(each -> {
                ByName target = new ByName(each);
                if (isAndroid(target)) {
                    addToSourceSet(target.get("name").text() + "Main", task);
                }
            });
            // These read the source set's folders as plain files, which name no task.
            project.getTasks().configureEach(reader -> {
                if (AGPS_READERS.matcher(reader.getName()).matches()) {
                    reader.dependsOn(ifWanted(task));
                }
            });
        });
        // Nested, so as to follow every other plugin's afterEvaluate.
        project.afterEvaluate(first -> project.afterEvaluate(last -> requireCompiler()));
    }

    void addTo(Variant variant) {
        if (!isWanted()) {
            return;
        }
        String name = variant.taskName(TASK);
        if (project.getPluginManager().hasPlugin(MULTIPLATFORM)) {
            // Code that all variants share cannot see a variant's sources, so one task serves them all.
            project.getTasks().register(name, task -> task.dependsOn(TASK));
        } else if (project.getPluginManager().hasPlugin(ANDROID)) {
            // JetBrains' plugin compiles only the generated Java folders.
            variant.addSources("java", register(name));
            hasCompiler = true;
        } else if (hasBuiltInKotlin(variant.agp())) {
            variant.addSources("kotlin", register(name));
            hasCompiler = true;
        }
    }

    private void addToSourceSet(String name, TaskProvider<KotlinGeneration> task) {
        NamedDomainObjectCollection<?> sourceSets = kotlin().get("sourceSets").as(NamedDomainObjectCollection.class);
        sourceSets.all(each -> {
            ByName sourceSet = new ByName(each);
            if (sourceSet.get("name").text().equals(name)) {
                sourceSet.get("kotlin").as(SourceDirectorySet.class).srcDir(project.files(ifWanted(task)));
                hasCompiler = true;
            }
        });
    }

    private Callable<Object> ifWanted(TaskProvider<KotlinGeneration> task) {
        return () -> wanted.get() ? task : List.of();
    }

    private TaskProvider<KotlinGeneration> register(String name) {
        return project.getTasks().register(name, KotlinGeneration.class, task -> {
            task.setDescription("Generates Kotlin from the AIDL that the crate compiles.");
            task.getGenerateKotlin().set(true);
        });
    }

    private void requireCompiler() {
        if (!isWanted() || hasCompiler) {
            return;
        }
        String advice = project.getPluginManager().hasPlugin(MULTIPLATFORM)
                ? "has no Android target. Add one."
                : "compiles no Kotlin. Apply " + JVM + " or, with AGP, its built-in Kotlin or " + ANDROID + ".";
        throw new GradleException("ferrobinder.generateKotlin is set, but " + project + " " + advice);
    }

    /** A later change would have no effect, so it becomes an error. */
    private boolean isWanted() {
        wanted.finalizeValue();
        return wanted.get();
    }

    private boolean hasBuiltInKotlin(Agp agp) {
        return project.getExtensions().findByName("kotlin") != null
                && agp.android()
                        .flatMap(android -> android.find("enableKotlin"))
                        .map(enabled -> enabled.as(Boolean.class))
                        .orElse(true);
    }

    /** AGP's own target is always named {@code android}, whatever platform it claims. */
    private static boolean isAndroid(ByName target) {
        return target.get("name").text().equals("android") || target.get("platformType").text().equals("androidJvm");
    }

    private ByName kotlin() {
        return new ByName(project.getExtensions().getByName("kotlin"));
    }
}
