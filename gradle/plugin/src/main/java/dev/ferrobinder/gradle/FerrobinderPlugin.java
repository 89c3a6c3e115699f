package dev.ferrobinder.gradle;

import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;

/** Builds a project's crate into each Android variant, and for its unit tests. */
public final class FerrobinderPlugin implements Plugin<Project> {
    /** Called by Gradle. */
    public FerrobinderPlugin() {}

    @Override
    public void apply(Project project) {
        var extension = project.getExtensions().create("ferrobinder", FerrobinderExtension.class);
        extension.getCrateDirectory().convention(project.getLayout().getProjectDirectory().dir("rust"));
        extension.getAbis().convention(Abi.names());
        extension.getGenerateKotlin().convention(false);

        Provider<CargoTurn> turn = CargoTurn.of(project);
        project.getTasks().withType(CargoBuild.class).configureEach(task -> {
            task.usesService(turn);
            task.setGroup("build");
            task.getCrateDirectory().convention(extension.getCrateDirectory());
            task.getGenerateKotlin().convention(extension.getGenerateKotlin());
            task.getCargo().convention(project.getProviders().gradleProperty(Cargo.PROPERTY));
            task.getOutputDirectory().convention(
                    project.getLayout().getBuildDirectory().dir("ferrobinder/" + task.getName()));
            // Only cargo knows every input: path dependencies, AIDL files, the toolchain. It
            // answers quickly, and later tasks stay up to date while the library does not change.
            task.getOutputs().upToDateWhen(unused -> false);
        });

        buildForTests(project);
        var kotlin = new KotlinSources(project, extension.getGenerateKotlin());
        kotlin.addToSourceSets();
        for (String id : Agp.PLUGINS) {
            project.getPluginManager().withPlugin(id, unused -> joinAgp(new Agp(project), extension, kotlin));
        }
    }

    private static void buildForTests(Project project) {
        Provider<Directory> libraries = project.getTasks()
                .register("cargoBuildForHost", HostCargoBuild.class, task ->
                        task.setDescription("Builds the Rust library for unit tests."))
                .flatMap(CargoBuild::getOutputDirectory);
        project.getTasks().withType(Test.class).configureEach(test -> {
            test.doFirst(new IgnoredJUnit4Warning());
            // The framework runs on no other desktop, so there the build could only fail other tests.
            if (Host.Os.current() == Host.Os.LINUX) {
                LibraryPath.prepend(test, libraries);
            }
        });
    }

    private static void joinAgp(Agp agp, FerrobinderExtension extension, KotlinSources kotlin) {
        if (!agp.announcesVariants()) {
            warnOfNoJniLibs(agp.project());
            return;
        }
        var binderTests = new BinderTests(agp.project());
        agp.onVariants(variant -> {
            if (variant.takesSources("jniLibs")) {
                TaskProvider<AndroidCargoBuild> build = registerBuild(variant, extension);
                variant.addSources("jniLibs", build);
                variant.addKeepRules(build.flatMap(AndroidCargoBuild::getKeepRules));
            } else {
                warnOfNoJniLibs(agp.project());
            }
            kotlin.addTo(variant);
            binderTests.addTo(variant);
        });
    }

    private static TaskProvider<AndroidCargoBuild> registerBuild(Variant variant, FerrobinderExtension extension) {
        Agp agp = variant.agp();
        return agp.project().getTasks().register(variant.taskName("cargoBuild"), AndroidCargoBuild.class, task -> {
            task.setDescription("Builds the Rust libraries of the " + variant.name() + " variant.");
            task.getAbis().set(extension.getAbis());
            task.getAbiFilters().set(variant.abiFilters());
            task.getSplitAbis().set(agp.splitAbis());
            task.getDeviceAbis().set(agp.deviceAbis());
            task.getMinSdk().set(variant.minSdk());
            task.getRelease().set(!variant.isDebuggable());
            task.getKeepRules().set(
                    agp.project().getLayout().getBuildDirectory().file("ferrobinder/" + variant.name() + ".pro"));
            task.getNdkSearch().set(agp.project().provider(agp::ndkSearch));
        });
    }

    private static void warnOfNoJniLibs(Project project) {
        project.getLogger().warn("This release of AGP packages no native library in " + project + ". Update AGP, or "
                + "apply dev.ferrobinder in the app's module too, with the same crateDirectory.");
    }
}
