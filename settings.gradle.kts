import java.util.Properties

pluginManagement {
    repositories {
        mavenCentral()
        google { content { includeGroupByRegex("""(androidx|com\.android|com\.google)\b.*""") } }
    }
}

dependencyResolutionManagement {
    repositories { addAll(pluginManagement.repositories) }
}

rootProject.name = "ferrobinder"

fun module(name: String, folder: String) {
    include(name)
    project(":$name").projectDir = file(folder)
}

// Each is named as its artifact is, which is how an app's includeBuild finds it.
module("ferrobinder-runtime", "java/runtime")
module("ferrobinder-ktx", "java/ktx")
module("ferrobinder-testing", "java/testing")
module("ferrobinder-gradle-plugin", "gradle/plugin")

module("android-api", "gradle/android-api")

// An app that includes this build gets only the above.
if (gradle.parent == null) {
    includeBuild("gradle/build-logic")
    include("bench", "tests:aidl", "tests:conformance", "tests:sample", "tests:support", "tests:traits")
    include("xtask:art", "xtask:releases")
    // These need what xtask passes in a property.
    if (providers.gradleProperty("aidl14").isPresent) include("tests:aidl14")
    if (providers.gradleProperty("peerBindings").isPresent) include("bench:peers")
    if (providers.gradleProperty("aidlCorpus").isPresent) include("tests:corpus")
    if (hasAndroidSdk() && providers.gradleProperty("sampleApp").orNull != "false") {
        include("sample-app")
    }
}

/** Looks where the Android Gradle Plugin does. */
fun hasAndroidSdk(): Boolean {
    val local = Properties()
    file("local.properties").takeIf { it.isFile }?.inputStream()?.use(local::load)
    val places = listOf(local.getProperty("sdk.dir"), System.getenv("ANDROID_HOME"), System.getenv("ANDROID_SDK_ROOT"))
    return places.any { !it.isNullOrEmpty() && file(it).isDirectory }
}
