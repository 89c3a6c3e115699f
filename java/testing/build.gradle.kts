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
}

tasks.compileJava {
    options.release = 21
}

if (JavaVersion.current() < JavaVersion.VERSION_21) {
    java.toolchain.languageVersion = JavaLanguageVersion.of(21)
}

// Tests run on Java 21 whatever bytecode their module targets, so Gradle must not refuse this jar for that.
listOf(configurations.apiElements, configurations.runtimeElements).forEach { elements ->
    elements { attributes.attribute(TARGET_JVM_VERSION_ATTRIBUTE, 8) }
}
