plugins {
    `java-gradle-plugin`
}

description = "Builds an Android app's Rust crate with cargo, for devices and for unit tests."

gradlePlugin {
    plugins.register("ferrobinder") {
        id = "dev.ferrobinder"
        implementationClass = "dev.ferrobinder.gradle.FerrobinderPlugin"
    }
}

tasks.compileJava {
    // The oldest Java that the Android Gradle Plugin 8 runs on.
    options.release = 17
}
