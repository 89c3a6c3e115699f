// The part of Android that the jars compile against, so that they need no SDK.
// Kotlin would take a minute to index the whole framework.

import java.util.zip.ZipEntry
import java.util.zip.ZipFile
import java.util.zip.ZipOutputStream

val framework = configurations.create("framework") { isCanBeConsumed = false }

dependencies {
    framework(libs.android.all)
}

val jar = tasks.register("jar") {
    val source = files(framework)
    val target = layout.buildDirectory.file("android-api.jar")
    val used = Regex("""android/(app|content|net|os|system|text|util)/[\w$]*\.class""")
    val className = Regex("""(com/)?android/[\w/$]+""")
    inputs.files(source)
    outputs.file(target)
    doLast {
        ZipFile(source.singleFile).use { all ->
            fun bytesOf(entry: ZipEntry): ByteArray = all.getInputStream(entry).readBytes()

            // A compiler also reads the classes in their signatures.
            val named = all.entries().asSequence().filter { used.matches(it.name) }
                .flatMap { className.findAll(bytesOf(it).toString(Charsets.ISO_8859_1)) }
                .mapTo(sortedSetOf()) { "${it.value}.class" }
            ZipOutputStream(target.get().asFile.outputStream().buffered()).use { part ->
                for (entry in named.mapNotNull(all::getEntry)) {
                    part.putNextEntry(ZipEntry(entry.name).apply { time = entry.time })
                    // An app may build on Java 17, whose javac refuses a later version of the format.
                    part.write(bytesOf(entry).also { it[7] = 61 })
                }
            }
        }
    }
}

configurations.consumable("default") { outgoing.artifact(jar.map { it.outputs.files.singleFile }) }
