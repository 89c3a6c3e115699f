plugins {
    id("ferrobinder.checked")
}

description = "What the suites share in order to run outside Gradle: on the driver, on older releases and on ART."

dependencies {
    compileOnly(libs.android.all)
    implementation(libs.junit.jupiter.api)
    implementation(libs.junit.launcher)
    // JUnit leaves it out, and ART logs each annotation that it cannot find.
    runtimeOnly(libs.junit.api.guardian)
}
