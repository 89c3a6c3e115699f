// A module's own script says what its jar is. The checks come from here, so an app that includes this build runs none.

buildscript {
    dependencies {
        if (gradle.parent == null) {
            classpath("dev.ferrobinder.build:build-logic")
        }
        // Kotlin's plugin and Android's must share a class loader.
        if (findProject(":sample-app") != null) {
            classpath(libs.plugin.android)
            classpath("dev.ferrobinder.build:plugin-for-sample")
        }
    }
}

plugins {
    alias(libs.plugins.kotlin) apply false
}

val jars = subprojects.filter { it.name.startsWith("ferrobinder-") }

configure(jars) {
    group = "dev.ferrobinder"
    version = rootProject.libs.versions.ferrobinder.get()
}

if (gradle.parent == null) {
    apply(plugin = "ferrobinder.ktlint")
    configure(jars) { apply(plugin = "ferrobinder.published") }
    configure(listOf(project(":ferrobinder-runtime"), project(":ferrobinder-ktx"))) {
        apply(plugin = "ferrobinder.api21")
    }
}
