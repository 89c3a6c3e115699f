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

// An app that includes this build configures none of our tests.
if (gradle.parent == null) {
    val agpStandIn = sourceSets.create("agpStandIn")
    val functionalTest = sourceSets.create("functionalTest")
    gradlePlugin.testSourceSets(functionalTest)
    val testingJar = configurations.create("testingJar") { isTransitive = false }

    dependencies {
        "agpStandInCompileOnly"(gradleApi())
        "functionalTestImplementation"(libs.junit.jupiter)
        "functionalTestRuntimeOnly"(libs.junit.launcher)
        testingJar(project(":ferrobinder-testing"))
    }

    tasks.pluginUnderTestMetadata { pluginClasspath.from(agpStandIn.output) }

    tasks.register<Test>("functionalTest") {
        group = "verification"
        description = "Runs the plugin in real builds. Takes -PgradleInstallations=DIR:DIR and -PtestKitJdk=DIR."
        testClassesDirs = functionalTest.output.classesDirs
        classpath = functionalTest.runtimeClasspath

        fun option(name: String, default: Any?) = providers.gradleProperty(name).getOrElse(default.toString())
        val testingDependencies = listOf(libs.android.all, libs.asm.asProvider(), libs.junit.jupiter.api)
        systemProperties(
            "testKit.installations" to option("gradleInstallations", gradle.gradleHomeDir),
            "testKit.jdk" to option("testKitJdk", System.getProperty("java.home")),
            // Outside the build folder, so that what the tests download outlives `clean`.
            "testKit.directory" to gradle.gradleUserHomeDir.resolve("ferrobinder-test-kit"),
            "checkout" to rootDir,
            "sample.crate" to rootDir.resolve("sample-app/rust"),
            "testing.dependencies" to testingDependencies.joinToString(",") { it.get().toString() },
            "junit" to libs.versions.junit.get(),
            "kotlin" to libs.versions.kotlin.asProvider().get(),
        )
        System.getProperty("javax.net.ssl.trustStore")?.let { systemProperty("javax.net.ssl.trustStore", it) }

        val jar = files(testingJar)
        inputs.files(jar)
        jvmArgumentProviders.add(CommandLineArgumentProvider { listOf("-Dtesting.jar=${jar.singleFile}") })
    }
}
