package org.pleat.generator.element;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/**
 * Puts the nodes behind some outputs in order, decides which get a local variable, and cuts the statements into parts.
 * HotSpot leaves a method of over 8,000 bytes to its interpreter, so each part stays well below that. That also keeps the
 * time of a C compiler linear.
 */
final class Schedule {
    /** The declaration of a local for {@code node} or, with an {@code output} of 0 or more, that output's store. */
    record Line(Scalar node, int output, Set<Scalar> reads, int bytes) {
        boolean declares() {
            return output < 0;
        }
    }

    private static final int PART_BYTES = 7000;
    private static final int LARGEST_INLINED = 7;

    // Upper bounds on the size of the bytecode.
    private static final int LOAD_BYTES = 4;
    private static final int OPERATION_BYTES = 3;
    private static final int BRANCH_BYTES = 14;
    private static final int ARRAY_ACCESS_BYTES = 22;

    private final Predicate<Scalar> isLeaf;
    private final Set<Scalar> locals = new HashSet<>();
    private final List<Line> lines = new ArrayList<>();
    private final Map<Scalar, Integer> lastRead = new HashMap<>();

    /**
     * @param isLeaf the nodes that are read instead of computed
     * @param deservesName the nodes that get a local even if they are used once
     */
    Schedule(Routine routine, Predicate<Scalar> isLeaf, Predicate<Scalar> deservesName) {
        this.isLeaf = isLeaf;
        List<Scalar> outputs = routine.values();
        chooseLocals(outputs, deservesName);
        Set<Scalar> done = new HashSet<>();
        for (int i = 0; i < outputs.size(); i++) {
            for (Scalar node :
                    Traversal.operandsFirst(List.of(outputs.get(i)), n -> !isLeaf.test(n) && !done.contains(n))) {
                done.add(node);
                if (locals.contains(node)) {
                    addLine(node, -1, new LinkedHashSet<>());
                }
            }
            addLine(
                    outputs.get(i),
                    i,
                    new LinkedHashSet<>(routine.factor() == null ? List.of() : List.of(routine.factor())));
        }
    }

    /** Whether a local is read in a line that comes after {@code lineCount} lines. */
    boolean isReadAfter(Scalar local, int lineCount) {
        return lastRead.getOrDefault(local, -1) >= lineCount;
    }

    List<List<Line>> parts() {
        List<List<Line>> parts = new ArrayList<>();
        Set<Scalar> present = new HashSet<>();
        Set<Scalar> toSave = new HashSet<>();
        int start = 0;
        int bytes = 0;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (i > start
                    && bytes
                                    + line.bytes()
                                    + ARRAY_ACCESS_BYTES
                                            * (toSave.size() + line.reads().size())
                            > PART_BYTES) {
                parts.add(lines.subList(start, i));
                present.clear();
                toSave.clear();
                start = i;
                bytes = 0;
            }
            bytes += line.bytes();
            for (Scalar read : line.reads()) {
                bytes += present.add(read) ? ARRAY_ACCESS_BYTES : 0;
                if (!isReadAfter(read, i + 1)) {
                    toSave.remove(read);
                }
            }
            if (line.declares()) {
                present.add(line.node());
                toSave.add(line.node());
            }
        }
        parts.add(lines.subList(start, lines.size()));
        return parts;
    }

    /** A sign costs nothing and is always written in place, so a use of {@code -a} is a use of {@code a}. */
    private void chooseLocals(List<Scalar> outputs, Predicate<Scalar> deservesName) {
        List<Scalar> order = Traversal.operandsFirst(outputs, isLeaf.negate());
        Map<Scalar, Integer> uses = new HashMap<>();
        Stream.concat(
                        outputs.stream(),
                        order.stream().filter(n -> n.op() != Op.NEGATE).flatMap(n -> n.operands().stream()))
                .forEach(used -> uses.merge(used.op() == Op.NEGATE ? used.operand(0) : used, 1, Integer::sum));
        Map<Scalar, Integer> inlinedSize = new HashMap<>();
        for (Scalar node : order) {
            int size = node.operands().stream()
                    .mapToInt(operand -> inlinedSize.getOrDefault(operand, 0))
                    .sum();
            boolean computes = !node.operands().isEmpty() && node.op() != Op.NEGATE;
            boolean named = computes
                    && (uses.getOrDefault(node, 0) > 1 || 2 * size >= LARGEST_INLINED || deservesName.test(node));
            if (named || node.op() == Op.ROOT) {
                locals.add(node);
            } else {
                inlinedSize.put(node, size + (computes ? 1 : 0));
            }
        }
    }

    private void addLine(Scalar node, int output, Set<Scalar> reads) {
        int bytes = output < 0 ? LOAD_BYTES + measure(node, reads) : ARRAY_ACCESS_BYTES + measureUse(node, reads);
        reads.forEach(read -> lastRead.put(read, lines.size()));
        lines.add(new Line(node, output, reads, bytes));
    }

    private int measureUse(Scalar node, Set<Scalar> reads) {
        if (locals.contains(node) || isLeaf.test(node)) {
            reads.add(node);
            return LOAD_BYTES;
        }
        return measure(node, reads);
    }

    private int measure(Scalar node, Set<Scalar> reads) {
        int bytes = switch (node.op()) {
            case ADD, MULTIPLY, NEGATE -> 1;
            case ROOT -> ARRAY_ACCESS_BYTES * node.operands().size();
            default -> node.op().isCondition() || node.op() == Op.SELECT ? BRANCH_BYTES : OPERATION_BYTES;
        };
        for (Scalar operand : node.operands()) {
            bytes += measureUse(operand, reads);
        }
        return bytes;
    }
}
