import dev.ferrobinder.conventions.ClassPathFile

plugins {
    id("ferrobinder.checked")
}

description = "Dexes programs and Android 16's framework for ART on a desktop."

// On the boot class path, where each class hides its namesake in the framework or the testing jar.
val device = sourceSets.create("device")

dependencies {
    implementation(libs.asm.commons)
    implementation(libs.asm.tree)
    implementation(libs.r8)
    add(device.compileOnlyConfigurationName, libs.android.all)
}

tasks.check { dependsOn(device.classesTaskName) }

ClassPathFile.register(project, "main", sourceSets.main.get().runtimeClasspath)
ClassPathFile.register(project, "device", device.output + device.compileClasspath)
