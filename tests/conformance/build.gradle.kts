plugins {
    id("ferrobinder.suite")
    kotlin("jvm")
}

description = "One suite, run over every route between Java, Kotlin and Rust."

dependencies {
    implementation(project(":ferrobinder-ktx"))
}

aidl.java("aidl", "../aidl/aidl/sdk.aidl")

// Kotlin for the suite, and for the AIDL that Rust's back end is tested on.
val others = "../aidl/aidl"
val constructs = listOf("calls", "data", "names", "foreign/Plugin.aidl").map { "$others/constructs/$it" }
val unmarked = listOf("aidl/printer", "$others/unmarked")
kotlin.sourceSets.test {
    kotlin.srcDir(aidl.kotlin("suite", listOf("aidl/dev", "$others/framework")))
    kotlin.srcDir(aidl.kotlin("unmarked", unmarked, "--nulls=java", "--min-sdk-version=33"))
    kotlin.srcDir(aidl.kotlin("vault", listOf("../driver/aidl/features/IVault.aidl")))
    kotlin.srcDir(aidl.kotlin("constructs", constructs))
    for ((name, version) in mapOf("old" to 1, "new" to 2)) {
        val sources = listOf("$others/versioned/$name")
        kotlin.srcDir(aidl.kotlin(name, sources, "--interface-version=$version", "--interface-hash=$name"))
    }
}

val nativeDirectory: File by extra

// A copy under another name loads as a second library, with statics of its own.
val twin = tasks.register<Sync>("twinLibrary") {
    from(nativeDirectory.resolve("libconformance.so"))
    rename { "libtwin.so" }
    into(layout.buildDirectory.dir("twin"))
}

tasks.testClasses { dependsOn(twin) }

tasks.test {
    systemProperty("java.library.path", files(nativeDirectory, twin).asPath)
}
