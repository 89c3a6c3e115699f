dependencyResolutionManagement {
    repositories { mavenCentral() }
    versionCatalogs.register("libs") { from(files("../libs.versions.toml")) }
}

rootProject.name = "build-logic"

include("plugin-for-sample")
