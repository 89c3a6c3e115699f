package dev.ferrobinder.releases;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.V1_7;

import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Turns whatever a class needs from a device into a dynamic call, for {@link Linker} to bind. */
final class Rewriter extends ClassVisitor {
    static final String TESTING = "dev/ferrobinder/testing/internal/";

    /** Methods in Java that need ART, or that would load Android 16. */
    private static final Set<String> REPLACED =
            Set.of(
                    "android/os/SharedMemory.map",
                    "android/os/SharedMemory.unmap",
                    "libcore/util/NativeAllocationRegistry.registerNativeAllocation",
                    TESTING + "FrameworkJar.find",
                    TESTING + "FrameworkPatches.apply",
                    TESTING + "NativeRuntime.load");

    /** What libcore adds to the JDK's classes, besides the names that end in a dollar. */
    private static final Set<String> ADDED =
            Set.of(
                    "java/io/FileDescriptor.isSocket",
                    "java/lang/System.logE",
                    "java/lang/System.logI",
                    "java/lang/System.logW",
                    "java/util/Arrays.checkOffsetAndCount");

    private static final Handle LINK =
            new Handle(
                    H_INVOKESTATIC,
                    "dev/ferrobinder/releases/Linker",
                    "link",
                    "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;"
                            + "Ljava/lang/invoke/MethodType;Ljava/lang/String;)"
                            + "Ljava/lang/invoke/CallSite;",
                    false);

    private final String self;

    private Rewriter(ClassVisitor next, String self) {
        super(ASM9, next);
        this.self = self;
    }

    static byte[] rewrite(byte[] original) {
        ClassReader reader = new CleanerRenamer(original);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        reader.accept(new Rewriter(writer, reader.getClassName()), 0);
        return writer.toByteArray();
    }

    @Override
    public void visit(
            int version, int access, String name, String generic, String parent, String[] faces) {
        // Dynamic calls came with Java 7.
        super.visit(Math.max(version, V1_7), access, name, generic, parent, faces);
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String descriptor, String generic, Object value) {
        boolean isSetByNative = self.equals("android/system/OsConstants") && value == null;
        int opened = isSetByNative ? access & ~ACC_FINAL : access;
        return super.visitField(opened, name, descriptor, generic, value);
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, String generic, String[] thrown) {
        boolean isNative = (access & ACC_NATIVE) != 0;
        if (isNative ? isInAndroid10(name) : !REPLACED.contains(self + "." + name)) {
            return new LibcoreCalls(super.visitMethod(access, name, descriptor, generic, thrown));
        }
        MethodVisitor body =
                super.visitMethod(access & ~ACC_NATIVE, name, descriptor, generic, thrown);
        if ((access & ACC_STATIC) != 0) {
            forward(body, name, descriptor, 0);
        } else if (isNative) {
            // No native here needs its receiver, and some are static in other releases.
            forward(body, name, descriptor, 1);
        } else {
            forward(body, name, withReceiver(self, descriptor), 0);
        }
        return null;
    }

    private boolean isInAndroid10(String name) {
        boolean isParcel = self.equals("android/os/Parcel");
        boolean wasDroppedSince = name.endsWith("FileDescriptor") && !name.startsWith("native");
        return Settings.IS_ON_ANDROID_10 && isParcel && !wasDroppedSince;
    }

    private void forward(MethodVisitor body, String name, String descriptor, int firstSlot) {
        body.visitCode();
        int slot = firstSlot;
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            body.visitVarInsn(parameter.getOpcode(ILOAD), slot);
            slot += parameter.getSize();
        }
        body.visitInvokeDynamicInsn(name, descriptor, LINK, self);
        body.visitInsn(Type.getReturnType(descriptor).getOpcode(IRETURN));
        body.visitMaxs(0, 0);
        body.visitEnd();
    }

    private static String withReceiver(String owner, String descriptor) {
        return "(L" + owner + ";" + descriptor.substring(1);
    }

    /** Redirects the calls to methods that only libcore's {@code java.*} classes have. */
    private static final class LibcoreCalls extends MethodVisitor {
        LibcoreCalls(MethodVisitor next) {
            super(ASM9, next);
        }

        @Override
        public void visitMethodInsn(
                int opcode, String owner, String name, String descriptor, boolean isInterface) {
            if (owner.equals("java/lang/System") && name.equals("arraycopy")) {
                // libcore has an overload for each type of element.
                String general = "(Ljava/lang/Object;ILjava/lang/Object;II)V";
                super.visitMethodInsn(opcode, owner, name, general, false);
            } else if (isAdded(owner, name)) {
                String type = opcode == INVOKESTATIC ? descriptor : withReceiver(owner, descriptor);
                super.visitInvokeDynamicInsn(name, type, LINK, owner);
            } else {
                super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            }
        }

        private static boolean isAdded(String owner, String name) {
            return owner.startsWith("java/")
                    && (name.endsWith("$") || ADDED.contains(owner + "." + name));
        }
    }

    /** Reads a class as if it named a cleaner that the JDK has not dropped. */
    private static final class CleanerRenamer extends ClassReader {
        CleanerRenamer(byte[] classFile) {
            super(classFile);
        }

        @Override
        public String readUTF8(int offset, char[] buffer) {
            String text = super.readUTF8(offset, buffer);
            return text == null
                    ? null
                    : text.replace("sun/misc/Cleaner", TESTING + "art/LegacyCleaner");
        }
    }
}
