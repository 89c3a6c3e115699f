import dev.ferrobinder.conventions.ClassPathFile

plugins {
    id("ferrobinder.checked")
}

description = "A Java agent that runs the framework classes of Android 5 to 15 on a desktop JVM."

dependencies {
    implementation(project(":ferrobinder-testing"))
}

tasks.jar {
    manifest.attributes("Premain-Class" to "dev.ferrobinder.releases.Agent")
}

ClassPathFile.register(project, "agent", files(tasks.jar))
ClassPathFile.register(project, "android16", files(configurations.runtimeClasspath))

val frameworks = mapOf(
    21 to "5.0.2_r3-robolectric-r0",
    22 to "5.1.1_r9-robolectric-r2",
    23 to "6.0.1_r3-robolectric-r1",
    24 to "7.0.0_r1-robolectric-r1",
    25 to "7.1.0_r7-robolectric-r1",
    26 to "8.0.0_r4-robolectric-r1",
    27 to "8.1.0-robolectric-4611349",
    28 to "9-robolectric-4913185-2",
    29 to "10-robolectric-5803371",
    30 to "11-robolectric-6757853",
    31 to "12-robolectric-7732740",
    32 to "12.1-robolectric-8229987",
    33 to "13-robolectric-9030017",
    34 to "14-robolectric-10818077",
    35 to "15-robolectric-12650502",
)

for ((level, version) in frameworks) {
    val jar = configurations.detachedConfiguration(dependencies.create("org.robolectric:android-all:$version"))
    ClassPathFile.register(project, "api$level", jar.setTransitive(false))
}
