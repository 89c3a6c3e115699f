import org.jetbrains.kotlin.gradle.tasks.KotlinJvmCompile

plugins {
    id("ferrobinder.suite")
    kotlin("jvm")
}

description = "The rows of cargo xtask bench that are beside UniFFI and BoltFFI."

// What the peers generate, apart from this project's own code, which keeps every lint.
val bindings = sourceSets.create("bindings") { kotlin.srcDir(providers.gradleProperty("peerBindings")) }
configurations.implementation { extendsFrom(configurations[bindings.implementationConfigurationName]) }
tasks.named<KotlinJvmCompile>("compileBindingsKotlin") { compilerOptions.allWarningsAsErrors = false }

dependencies {
    bindings.implementationConfigurationName(libs.coroutines.core)
    bindings.implementationConfigurationName(libs.jna)
    implementation(bindings.output)
    implementation(project(":bench"))
    implementation(project(":ferrobinder-ktx"))
}

sourceSets {
    main {
        kotlin.srcDirs("kotlin", aidl.kotlin("peers", listOf("ferrobinder/src/lib.rs")))
        resources.srcDir("resources")
    }
    test { kotlin.setSrcDirs(emptyList<File>()) }
}
