plugins {
    id("ferrobinder.suite")
    kotlin("jvm")
}

description = "Compiles the Kotlin for the test inputs of Google's compiler, which are not in this repository."

dependencies {
    implementation(project(":ferrobinder-ktx"))
}

val corpus = listOf(providers.gradleProperty("aidlCorpus").get())

// The two have the same class names.
for ((name, nulls) in mapOf("main" to "marked", "test" to "java")) {
    kotlin.sourceSets.named(name) {
        kotlin.srcDir(aidl.kotlin(name, corpus, "--nulls=$nulls"))
    }
}

sourceSets.main { java.srcDir("handwritten") }
