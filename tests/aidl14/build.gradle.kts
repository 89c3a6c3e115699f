plugins {
    id("ferrobinder.suite")
    kotlin("jvm")
}

description =
    "Enums, unions, nested types, fixed arrays and the AIDL of traits, against the Java of Android 14's compiler."

dependencies {
    implementation(project(":ferrobinder-ktx"))
}

val compiler = providers.gradleProperty("aidl14").get()

// Stubs begin to refuse leftover data between these levels.
for (level in listOf("32", "33")) {
    aidl.javaBy(listOf(compiler, "--min_sdk_version=$level"), level, "aidl/$level")
    kotlin.sourceSets.test {
        kotlin.srcDir(aidl.kotlin(level, listOf("aidl/$level"), "--min-sdk-version=$level"))
    }
}

val printed = tasks.register<Sync>("printedAidl") {
    from("../traits/aidl", "../traits/printed")
    into(layout.buildDirectory.dir("printed"))
}
aidl.javaBy(listOf(compiler, "--min_sdk_version=33"), "Traits", "build/printed", "../aidl/aidl/sdk.aidl")
tasks.named("aidlJavaTraits") { dependsOn(printed) }
