package dev.ferrobinder.art;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** The names of Kotlin's tests have spaces, which ART takes only from Android 11. */
final class Spaces extends Remapper {
    private Spaces() {
        super(Opcodes.ASM9);
    }

    static byte[] replacedIn(byte[] type) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(type).accept(new ClassRemapper(writer, new Spaces()), 0);
        return writer.toByteArray();
    }

    @Override
    public String map(String className) {
        return className.replaceAll("[ ,']", "_");
    }

    @Override
    public String mapMethodName(String owner, String name, String descriptor) {
        return map(name);
    }
}
