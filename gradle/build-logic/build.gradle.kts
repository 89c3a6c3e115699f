plugins {
    `java-gradle-plugin`
}

group = "dev.ferrobinder.build"

dependencies {
    implementation(libs.plugin.animalSniffer)
    implementation(libs.plugin.apiValidator)
    implementation(libs.plugin.dokka)
    implementation(libs.plugin.kotlin)
    implementation(libs.plugin.spotless)
}

gradlePlugin {
    for (name in listOf("Api21", "Checked", "Ktlint", "Published", "Suite")) {
        plugins.register(name) {
            id = "ferrobinder.${name.lowercase()}"
            implementationClass = "dev.ferrobinder.conventions.${name}Plugin"
        }
    }
}

tasks.compileJava {
    // Gradle's and Kotlin's classes carry annotations whose own classes they leave out.
    options.compilerArgs.addAll(listOf("-Xlint:all,-classfile", "-Werror"))
}
