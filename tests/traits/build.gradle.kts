plugins {
    id("ferrobinder.suite")
    kotlin("jvm")
}

description = "Interfaces written in Rust, between Rust and their generated Kotlin."

dependencies {
    implementation(project(":ferrobinder-ktx"))
}

// The two releases have one package, so each moves to its own.
val releases = listOf("old", "new").map { release ->
    val generated = aidl.kotlin(release, listOf("versions/$release.rs"))
    tasks.register<Sync>("${release}Kotlin") {
        from(generated)
        into(layout.buildDirectory.dir("releases/$release"))
        filter { line -> if (line == "package versions") "$line.$release" else line }
    }
}

kotlin.sourceSets.main {
    kotlin.srcDirs(aidl.kotlin("traits", listOf("aidl", "rust/src/lib.rs")), releases)
}
