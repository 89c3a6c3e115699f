import dev.ferrobinder.conventions.AndroidResources

plugins {
    id("ferrobinder.suite")
    kotlin("jvm")
}

description = "Compiles the sample app, and runs and tests it on a desktop JVM."

dependencies {
    implementation(project(":ferrobinder-ktx"))
}

val app = "../../sample-app/src/main"

aidl.java("$app/aidl")

val crate = "../../sample-app/rust/src/lib.rs"

val linked = tasks.register<AndroidResources>("androidResources") {
    namespace = "dev.ferrobinder.sample"
    manifest = file("$app/AndroidManifest.xml")
    resources = file("$app/res")
    outputDirectory = layout.buildDirectory.dir("aapt2")
}

sourceSets.main {
    java.srcDirs("demo/java", linked.flatMap { it.outputDirectory.dir("java") })
    kotlin.srcDirs("demo/kotlin", "$app/kotlin", aidl.kotlin("sample", listOf("$app/aidl", crate)))
}
