package org.lagfold.model.graph;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes steps as one method without branches, with each value in a local variable, and loads it. */
final class KernelWriter {
    /** Two operands from arrays (5 each), a call (3), a wide store (4) and a copy into the carried values (9). */
    static final int MAX_BYTES_PER_STEP = 26;

    private static final int INPUTS = 1;
    private static final int OUTPUTS = 2;
    private static final int CARRIED = 3;

    private final MethodVisitor code;
    private final Map<Node, Integer> carried;
    private final Map<Node, Integer> locals = new HashMap<>();

    private KernelWriter(MethodVisitor code, Map<Node, Integer> carried) {
        this.code = code;
        this.carried = carried;
    }

    static Kernel write(List<Program.Step> steps, Map<Node, Integer> carried) {
        String kernel = Type.getInternalName(Kernel.class);
        String object = Type.getInternalName(Object.class);
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, kernel + "Code", null, object, new String[] {kernel});

        MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, object, "<init>", "()V", false);
        finish(constructor);

        MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", "([D[D[D)V", null, null);
        KernelWriter writer = new KernelWriter(run, carried);
        for (Program.Step step : steps) {
            if (step.output() < 0) {
                writer.compute(step.node());
            } else {
                writer.store(step.node(), OUTPUTS, step.output());
            }
        }
        finish(run);
        try {
            Class<?> loaded = MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass();
            return loaded.asSubclass(Kernel.class).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load the compiled equations", e);
        }
    }

    private static void finish(MethodVisitor method) {
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    private void compute(Node node) {
        load(node.left());
        if (node.op().arity() == 2) {
            load(node.right());
        }
        switch (node.op()) {
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case ASINH, ACOSH, ATANH, HEAV, GATE, SLOPE -> call(Elementary.class, node.op());
            default -> call(Math.class, node.op());
        }
        int local = CARRIED + 1 + 2 * locals.size();
        locals.put(node, local);
        code.visitVarInsn(Opcodes.DSTORE, local);
        Integer place = carried.get(node);
        if (place != null) {
            store(node, CARRIED, place);
        }
    }

    private void call(Class<?> owner, Op op) {
        String name = op.name().toLowerCase(Locale.ROOT);
        String signature = op.arity() == 1 ? "(D)D" : "(DD)D";
        code.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, signature, false);
    }

    private void load(Node node) {
        Integer local = locals.get(node);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else if (node.isConstant()) {
            code.visitLdcInsn(node.value());
        } else {
            code.visitVarInsn(Opcodes.ALOAD, node.isLeaf() ? INPUTS : CARRIED);
            code.visitLdcInsn(node.isLeaf() ? node.position() : Objects.requireNonNull(carried.get(node)));
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void store(Node node, int array, int index) {
        code.visitVarInsn(Opcodes.ALOAD, array);
        code.visitLdcInsn(index);
        load(node);
        code.visitInsn(Opcodes.DASTORE);
    }
}
