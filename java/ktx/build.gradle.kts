import org.jetbrains.kotlin.gradle.dsl.JvmTarget
import org.jetbrains.kotlin.gradle.dsl.KotlinVersion

plugins {
    `java-library`
    alias(libs.plugins.kotlin)
}

description = "Bound services, listeners and binder death as Kotlin coroutines."

dependencies {
    api(project(":ferrobinder-runtime"))
    api(libs.coroutines.core)
    compileOnly(project(":android-api"))

    testImplementation(project(":ferrobinder-testing"))
}

kotlin {
    explicitApi()
    coreLibrariesVersion = libs.versions.kotlin.stdlib.get()
    compilerOptions {
        languageVersion = KotlinVersion.KOTLIN_2_2
        apiVersion = KotlinVersion.KOTLIN_2_2
    }
}

tasks.compileJava {
    options.release = 8
}

tasks.compileKotlin {
    compilerOptions {
        jvmTarget = JvmTarget.JVM_1_8
        // It is part of the names of internal members, which the API dump lists.
        moduleName = project.name
    }
}
