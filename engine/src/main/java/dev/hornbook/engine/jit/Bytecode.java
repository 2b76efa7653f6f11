package dev.hornbook.engine.jit;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.V17;

import dev.hornbook.engine.machine.Client;
import dev.hornbook.engine.machine.Machine;
import dev.hornbook.engine.store.Word;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** One class in the making, with a terse way to write its {@code run} method. The machine is local variable 1. */
final class Bytecode {
    private static final String MACHINE = Type.getInternalName(Machine.class);
    private static final String CLIENT = Type.getInternalName(Client.class);

    private static final int FEW_KEYS = 6;

    private final String name;
    private final Methods methods;
    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final MethodVisitor run;
    private final List<Object> objects = new ArrayList<>();
    private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>();
    private final List<Class<?>> objectTypes = new ArrayList<>();

    /** The label shows in profiles and stack traces. */
    Bytecode(String label, Methods methods) {
        StringBuilder simple = new StringBuilder();
        label.chars().limit(60).forEach(c -> simple.append(c < 128 && Character.isLetterOrDigit(c) ? (char) c : '_'));
        this.name = Bytecode.class.getPackageName().replace('.', '/') + "/Client_" + simple;
        this.methods = methods;
        writer.visit(V17, ACC_FINAL, name, null, CLIENT, null);
        run = writer.visitMethod(ACC_PUBLIC, "run", "(L" + MACHINE + ";J)J", null, null);
        run.visitCode();
    }

    Bytecode op(int opcode) {
        run.visitInsn(opcode);
        return this;
    }

    Bytecode self() {
        run.visitVarInsn(ALOAD, 0);
        return this;
    }

    Bytecode machine() {
        run.visitVarInsn(ALOAD, 1);
        return this;
    }

    Bytecode load(int local) {
        run.visitVarInsn(LLOAD, local);
        return this;
    }

    Bytecode store(int local) {
        run.visitVarInsn(LSTORE, local);
        return this;
    }

    Bytecode loadInt(int local) {
        run.visitVarInsn(ILOAD, local);
        return this;
    }

    Bytecode storeInt(int local) {
        run.visitVarInsn(ISTORE, local);
        return this;
    }

    Bytecode loadArray(int local) {
        run.visitVarInsn(ALOAD, local);
        return this;
    }

    Bytecode storeArray(int local) {
        run.visitVarInsn(ASTORE, local);
        return this;
    }

    Bytecode word(long value) {
        if (value == 0 || value == 1) {
            return op(LCONST_0 + (int) value);
        }
        run.visitLdcInsn(value);
        return this;
    }

    Bytecode integer(int value) {
        if (value >= -1 && value <= 5) {
            return op(ICONST_0 + value);
        } else if (value == (byte) value) {
            run.visitIntInsn(BIPUSH, value);
        } else if (value == (short) value) {
            run.visitIntInsn(SIPUSH, value);
        } else {
            run.visitLdcInsn(value);
        }
        return this;
    }

    /** Pushes a Java object that HotSpot can treat as a constant. */
    Bytecode object(Object value, Class<?> type) {
        Integer index = indexes.get(value);
        if (index == null) {
            index = objects.size();
            indexes.put(value, index);
            objects.add(value);
            objectTypes.add(type);
        }
        run.visitFieldInsn(GETSTATIC, name, "k" + index, Type.getDescriptor(type));
        return this;
    }

    /** Replaces the word on the stack by its tag. */
    Bytecode tag() {
        return op(L2I).integer(Word.TAG_MASK).op(IAND);
    }

    /** Replaces the word on the stack by its address. */
    Bytecode address() {
        return integer(Word.TAG_BITS).op(LUSHR).op(L2I);
    }

    /** Replaces the long on the stack by an INT word, or an address by a word that lacks its tag. */
    Bytecode shifted() {
        return integer(Word.TAG_BITS).op(LSHL);
    }

    /** Pushes a field of the machine. */
    Bytecode get(String field, Class<?> type) {
        machine();
        run.visitFieldInsn(GETFIELD, MACHINE, field, Type.getDescriptor(type));
        return this;
    }

    /** Stores in a field; the machine and the value are on the stack. */
    Bytecode put(String field, Class<?> type) {
        run.visitFieldInsn(PUTFIELD, MACHINE, field, Type.getDescriptor(type));
        return this;
    }

    Bytecode set(String field, long value) {
        return machine().word(value).put(field, long.class);
    }

    Bytecode call(String machineMethod) {
        return call(Machine.class, machineMethod);
    }

    /** Calls the method of that name; of several, the one with the most parameters. */
    Bytecode call(Class<?> owner, String methodName) {
        Method method = methods.find(owner, methodName);
        boolean isStatic = (method.getModifiers() & ACC_STATIC) != 0;
        run.visitMethodInsn(
                isStatic ? INVOKESTATIC : owner.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL,
                Type.getInternalName(owner),
                methodName,
                Type.getMethodDescriptor(method),
                owner.isInterface());
        return this;
    }

    Bytecode jump(int opcode, Label label) {
        run.visitJumpInsn(opcode, label);
        return this;
    }

    Bytecode at(Label label) {
        run.visitLabel(label);
        return this;
    }

    /** Jumps by the int on the stack. The keys ascend. HotSpot's quick compiler tries a switch's keys in turn, so many are halved. */
    void select(int[] keys, Label[] cases, Label otherwise) {
        if (keys.length <= FEW_KEYS) {
            run.visitLookupSwitchInsn(otherwise, keys, cases);
        } else {
            storeInt(Locals.KEY);
            search(keys, cases, otherwise);
        }
    }

    private void search(int[] keys, Label[] cases, Label otherwise) {
        loadInt(Locals.KEY);
        if (keys.length <= FEW_KEYS) {
            run.visitLookupSwitchInsn(otherwise, keys, cases);
            return;
        }
        int half = keys.length / 2;
        Label upper = new Label();
        integer(keys[half]).jump(IF_ICMPGE, upper);
        search(Arrays.copyOf(keys, half), Arrays.copyOf(cases, half), otherwise);
        at(upper);
        search(Arrays.copyOfRange(keys, half, keys.length), Arrays.copyOfRange(cases, half, keys.length), otherwise);
    }

    /** The bytes of the method so far. */
    int size() {
        Label here = new Label();
        at(here);
        return here.getOffset();
    }

    /** Loads the class as a hidden one, which goes when nothing refers to it. */
    Client define() {
        run.visitMaxs(0, 0);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, CLIENT, "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        initializeObjects();
        try {
            return (Client) MethodHandles.lookup()
                    .defineHiddenClassWithClassData(writer.toByteArray(), objects.toArray(), true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError(name, failure);
        }
    }

    private void initializeObjects() {
        String handles = Type.getInternalName(MethodHandles.class);
        String lookup = Type.getDescriptor(MethodHandles.Lookup.class);
        MethodVisitor init = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        init.visitMethodInsn(INVOKESTATIC, handles, "lookup", "()" + lookup, false);
        init.visitLdcInsn("_");
        init.visitLdcInsn(Type.getType(Object[].class));
        String signature = "(" + lookup + "Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;";
        init.visitMethodInsn(INVOKESTATIC, handles, "classData", signature, false);
        init.visitTypeInsn(CHECKCAST, Type.getInternalName(Object[].class));
        for (int i = 0; i < objects.size(); i++) {
            String type = Type.getDescriptor(objectTypes.get(i));
            writer.visitField(ACC_STATIC | ACC_FINAL, "k" + i, type, null, null);
            init.visitInsn(DUP);
            init.visitLdcInsn(i);
            init.visitInsn(AALOAD);
            init.visitTypeInsn(CHECKCAST, Type.getInternalName(objectTypes.get(i)));
            init.visitFieldInsn(PUTSTATIC, name, "k" + i, type);
        }
        init.visitInsn(POP);
        init.visitInsn(RETURN);
        init.visitMaxs(0, 0);
    }
}
