package dev.ferrobinder.agp;

import org.gradle.api.Project;

/** The releases of AGP that differ in what the plugin calls. */
enum Release {
    /** A variant has {@code minSdkVersion}, and neither {@code minSdk} nor {@code debuggable}. */
    V8_0,
    /** {@code ndkDirectory} needs {@code ndkPath}. The Multiplatform library plugin has no {@code onVariants}. */
    V8_2,
    /** Kotlin is built in, and only the debug build type has unit tests. */
    V9_0;

    static Release of(Project project) {
        return valueOf("V" + project.getProviders().gradleProperty("agp").getOrElse("9.0").replace('.', '_'));
    }
}
