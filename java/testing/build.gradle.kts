import org.gradle.api.attributes.java.TargetJvmVersion.TARGET_JVM_VERSION_ATTRIBUTE

plugins {
    `java-library`
}

description = "Android's own Binder and Parcel on a desktop JVM, as a JUnit extension."

dependencies {
    api(libs.android.all)
    api(libs.asm)
    api(libs.junit.jupiter.api)
    // Whatever runs the tests brings its own launcher.
    compileOnly(libs.junit.launcher)
    compileOnly(project(":android-api"))
}

tasks.compileJava {
    // JUnit loads this jar's listener for every test of a module, and those may run on Java 17.
    options.release = 17
    classpath = classpath.filter { !it.name.startsWith("android-all") }
}

// Tests run on a newer Java than their module may target, so Gradle must not refuse this jar for that.
listOf(configurations.apiElements, configurations.runtimeElements).forEach { elements ->
    elements { attributes.attribute(TARGET_JVM_VERSION_ATTRIBUTE, 8) }
}
