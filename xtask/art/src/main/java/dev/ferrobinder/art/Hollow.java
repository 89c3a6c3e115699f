package dev.ferrobinder.art;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.List;
import java.util.Map;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes every method of a class do nothing, and return false, zero, null or a hollow builder. */
final class Hollow {
    private static final String OBJECT = "java/lang/Object";
    private static final Map<Type, Integer> WIDE_ZEROS =
            Map.of(Type.LONG_TYPE, LCONST_0, Type.FLOAT_TYPE, FCONST_0, Type.DOUBLE_TYPE, DCONST_0);

    private Hollow() {}

    static void out(ClassNode type) {
        if ((type.access & ACC_INTERFACE) != 0) {
            return;
        }
        type.superName = OBJECT;
        type.interfaces.clear();
        List<MethodNode> methods = List.copyOf(type.methods);
        type.methods.clear();

        MethodVisitor constructor = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        for (MethodNode method : methods) {
            if (!method.name.startsWith("<")) {
                int access = method.access & ~(ACC_ABSTRACT | ACC_NATIVE);
                MethodVisitor body = type.visitMethod(access, method.name, method.desc, null, null);
                returnNothing(body, Type.getReturnType(method.desc));
            }
        }
    }

    private static void returnNothing(MethodVisitor body, Type result) {
        if (result.getClassName().endsWith("$Builder")) {
            body.visitTypeInsn(NEW, result.getInternalName());
            body.visitInsn(DUP);
            body.visitMethodInsn(INVOKESPECIAL, result.getInternalName(), "<init>", "()V", false);
        } else if (result.getSort() >= Type.ARRAY) {
            body.visitInsn(ACONST_NULL);
        } else if (result.getSort() != Type.VOID) {
            body.visitInsn(WIDE_ZEROS.getOrDefault(result, ICONST_0));
        }
        body.visitInsn(result.getOpcode(IRETURN));
    }
}
