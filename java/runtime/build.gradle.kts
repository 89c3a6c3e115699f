import java.util.zip.ZipEntry
import java.util.zip.ZipFile
import java.util.zip.ZipOutputStream

plugins {
    `java-library`
}

description = "Loads Rust libraries and presents their services as Android binders."

dependencies {
    compileOnly(libs.android.all)
}

tasks.compileJava {
    // javac calls Java 8 obsolete, but it is what every Android build accepts.
    options.release = 8
    options.compilerArgs.add("-Xlint:-options")
}

// An app may build on Java 17. That javac refuses the framework's classes, for their version number alone.
if (JavaVersion.current() < JavaVersion.VERSION_21) {
    val relabelled = tasks.register("frameworkForJava17") {
        val framework: FileCollection = configurations.compileClasspath.get()
        val copy = temporaryDir.resolve("framework.jar")
        inputs.files(framework)
        outputs.file(copy)
        doLast {
            ZipFile(framework.singleFile).use { jar ->
                ZipOutputStream(copy.outputStream().buffered()).use { out ->
                    out.setLevel(1)
                    for (entry in jar.entries()) {
                        if (entry.name.startsWith("android/") && entry.name.endsWith(".class")) {
                            out.putNextEntry(ZipEntry(entry.name))
                            out.write(jar.getInputStream(entry).readBytes().also { it[7] = 61 })
                        }
                    }
                }
            }
        }
    }
    tasks.compileJava { classpath = files(relabelled) }
}
