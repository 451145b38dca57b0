package org.pleat.generator.verify;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import org.pleat.generator.Generator;

/** Loads the language and the generator anew, with one instruction changed. */
public final class Mutator extends ClassLoader implements Opcodes {
    /** An instruction that can be changed, by its number in its class. */
    record Site(String type, int number) {}

    private static final Map<Integer, Integer> OPCODES = Map.ofEntries(
            Map.entry(IADD, ISUB),
            Map.entry(ISUB, IADD),
            Map.entry(IMUL, IADD),
            Map.entry(IDIV, IREM),
            Map.entry(IREM, IDIV),
            Map.entry(ICONST_0, ICONST_1),
            Map.entry(ICONST_1, ICONST_0),
            Map.entry(ICONST_2, ICONST_1),
            Map.entry(DMUL, DDIV),
            Map.entry(DADD, DSUB),
            Map.entry(DSUB, DADD),
            Map.entry(IFEQ, IFNE),
            Map.entry(IFNE, IFEQ),
            Map.entry(IFGE, IFLT),
            Map.entry(IF_ICMPNE, IF_ICMPEQ),
            Map.entry(IF_ICMPGE, IF_ICMPLT),
            Map.entry(IF_ACMPNE, IF_ACMPEQ));
    private static final Map<String, String> METHODS = Map.of(
            "plus",
            "minus",
            "minus",
            "plus",
            "times",
            "plus",
            "over",
            "times",
            "add",
            "multiply",
            "multiply",
            "add",
            "negate",
            "");
    private static final long MOST_STEPS = 3_000_000;
    private static final Map<String, byte[]> CLASSES = new ConcurrentHashMap<>();
    private static final Set<Site> REACHED = new HashSet<>();
    private static long steps;

    private final Predicate<String> watched;
    private final Site changed;

    /** The sites of the watched classes tell when they are reached. */
    Mutator(Predicate<String> watched, Site changed) {
        super(Mutator.class.getClassLoader());
        this.watched = watched;
        this.changed = changed;
        forget();
    }

    private static void forget() {
        steps = 0;
        REACHED.clear();
    }

    static List<Site> reached() {
        return REACHED.stream()
                .sorted(Comparator.comparing(Site::type).thenComparing(Site::number))
                .toList();
    }

    /** Called by the watched classes. It also ends a loop that a change has made endless. */
    public static void reach(String type, int number) {
        REACHED.add(new Site(type, number));
        if (++steps > MOST_STEPS) {
            throw new IllegalStateException("an endless loop");
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.matches("org\\.pleat\\.(spec|generator)\\..*") || name.startsWith(Mutator.class.getName())) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> known = findLoadedClass(name);
            if (known != null) {
                return known;
            }
            byte[] plain = CLASSES.computeIfAbsent(name, this::read);
            byte[] bytes = watched.test(name) ? rewrite(name, plain) : plain;
            return defineClass(name, bytes, 0, bytes.length, Generator.class.getProtectionDomain());
        }
    }

    private byte[] read(String name) {
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] rewrite(String type, byte[] plain) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        int[] count = {0};
        new ClassReader(plain)
                .accept(
                        new ClassVisitor(ASM9, writer) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String descriptor, String signature, String[] exceptions) {
                                return new MethodVisitor(
                                        ASM9, super.visitMethod(access, name, descriptor, signature, exceptions)) {
                                    @Override
                                    public void visitInsn(int opcode) {
                                        super.visitInsn(changed(opcode));
                                    }

                                    @Override
                                    public void visitJumpInsn(int opcode, Label label) {
                                        super.visitJumpInsn(changed(opcode), label);
                                    }

                                    @Override
                                    public void visitMethodInsn(
                                            int opcode,
                                            String owner,
                                            String method,
                                            String types,
                                            boolean ofInterface) {
                                        String called = owner.matches(".*/(Scalar|Arithmetic|Value(\\$.*)?)")
                                                        && METHODS.containsKey(method)
                                                        && isChanged()
                                                ? METHODS.get(method)
                                                : method;
                                        if (!called.isEmpty()) {
                                            super.visitMethodInsn(opcode, owner, called, types, ofInterface);
                                        }
                                    }

                                    private int changed(int opcode) {
                                        return OPCODES.containsKey(opcode) && isChanged()
                                                ? OPCODES.get(opcode)
                                                : opcode;
                                    }

                                    private boolean isChanged() {
                                        super.visitLdcInsn(type);
                                        super.visitLdcInsn(count[0]);
                                        super.visitMethodInsn(
                                                INVOKESTATIC,
                                                Mutator.class.getName().replace('.', '/'),
                                                "reach",
                                                "(Ljava/lang/String;I)V",
                                                false);
                                        return new Site(type, count[0]++).equals(changed);
                                    }
                                };
                            }
                        },
                        0);
        return writer.toByteArray();
    }
}
