import dev.ferrobinder.conventions.ClassPathFile

plugins {
    id("ferrobinder.suite")
    kotlin("jvm")
}

description = "The JVM side of cargo xtask bench."

dependencies {
    implementation(project(":ferrobinder-ktx"))
    implementation(libs.jmh.core)
    annotationProcessor(libs.jmh.generator)
}

aidl.java("aidl", "../tests/aidl/aidl/sdk.aidl")

sourceSets {
    main {
        java.srcDir("java")
        kotlin.srcDirs("kotlin", aidl.kotlin("bench", listOf("aidl")))
    }
    test {
        java.setSrcDirs(emptyList<File>())
        kotlin.setSrcDirs(emptyList<File>())
    }
}

// For the footprint rows, whose AIDL xtask writes.
val footprint = sourceSets.create("footprint") { kotlin.srcDir(aidl.kotlin("footprint", listOf("build/footprint"))) }
configurations[footprint.implementationConfigurationName].extendsFrom(configurations.implementation.get())
ClassPathFile.register(project, "footprint", footprint.runtimeClasspath)

tasks.compileJava {
    // JMH claims no annotations.
    options.compilerArgs.add("-Xlint:-processing")
}
