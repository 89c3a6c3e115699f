plugins {
    `java-library`
}

description = "Loads Rust libraries and presents their services as Android binders."

dependencies {
    compileOnly(project(":android-api"))
}

tasks.compileJava {
    // javac calls Java 8 obsolete, but it is what every Android build accepts.
    options.release = 8
    options.compilerArgs.add("-Xlint:-options")
}
