// A build cannot apply a plugin that it makes, so the sample app gets one from the same source.

plugins {
    `java-gradle-plugin`
}

group = "dev.ferrobinder.build"

sourceSets.main { java.srcDir("../../plugin/src/main/java") }

gradlePlugin {
    plugins.register("ferrobinder") {
        id = "dev.ferrobinder"
        implementationClass = "dev.ferrobinder.gradle.FerrobinderPlugin"
    }
}
