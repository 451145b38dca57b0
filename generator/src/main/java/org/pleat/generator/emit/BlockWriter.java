package org.pleat.generator.emit;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.pleat.generator.emit.Block.Entry;
import org.pleat.runtime.kernel.Derivative;

/**
 * Writes the method that adds one shape of {@link Block}. For each column it first contracts the coefficients with the
 * column's function, then spreads the result over the rows, which stay in registers. Derivatives that are constant in the
 * cell are applied once, after the sum over the points.
 */
final class BlockWriter {
    private final Block block;
    private final Integrand.Domain domain;
    private final int stride;
    private final int height;
    private final CodeBlock.Builder code = CodeBlock.builder();
    private int repeats = 1;
    private int operations;

    /**
     * @param stride the number of coefficients at each point
     * @param height the length of the target's columns
     */
    BlockWriter(Block block, Integrand.Domain domain, int stride, int height) {
        this.block = block;
        this.domain = domain;
        this.stride = stride;
        this.height = height;
        sumConstantEntries();
        boolean matrix = block.columns().size() > 1;
        if (matrix) {
            beginLoop("j", block.columns().size());
        }
        sumOverPoints();
        store(matrix);
        if (matrix) {
            endLoop(block.columns().size());
        }
    }

    int operations() {
        return operations;
    }

    /** The method's parameters are {@code target, at, row}, then {@code column} for a matrix and {@code first} on a side. */
    MethodSpec method(String name, String description) {
        MethodSpec.Builder method = MethodSpec.methodBuilder(name)
                .addJavadoc("$L $L operations.\n", description, operations)
                .addModifiers(Modifier.PRIVATE)
                .addParameter(double[].class, "target")
                .addParameter(int.class, "at")
                .addParameter(int.class, "row");
        if (block.columns().size() > 1) {
            method.addParameter(int.class, "column");
        }
        if (domain.onSide()) {
            method.addParameter(int.class, "first");
        }
        return method.addCode(code.build()).build();
    }

    private void sumConstantEntries() {
        Map<Integer, String> sums = new TreeMap<>();
        block.entries().stream()
                .filter(block::isConstant)
                .forEach(entry -> sums.put(entry.offset(), "c" + entry.offset()));
        if (!sums.isEmpty()) {
            declareZeros(sums.values());
            beginPoints();
            sums.forEach((offset, name) -> statement(name + " += " + coefficient(offset), 1));
            endLoop(domain.points());
        }
    }

    private void sumOverPoints() {
        List<Derivative> varying = rowDerivatives(false);
        for (Derivative row : rowDerivatives(true)) {
            assign("double " + partialSum(row) + " = ", terms(row, true));
        }
        if (!varying.isEmpty()) {
            declareZeros(IntStream.range(0, block.rows().size())
                    .mapToObj(i -> "k" + i)
                    .toList());
        }
        if (block.entries().stream().allMatch(block::isConstant)) {
            return;
        }
        beginPoints();
        locateTables(varying);
        for (Derivative row : block.rowDerivatives()) {
            List<String> terms = terms(row, false);
            if (!terms.isEmpty()) {
                assign(varying.contains(row) ? "double " + partialSum(row) + " = " : partialSum(row) + " += ", terms);
            }
        }
        for (int i = 0; !varying.isEmpty() && i < block.rows().size(); i++) {
            assign("k" + i + " += ", spread(varying, i));
        }
        endLoop(domain.points());
    }

    private void locateTables(List<Derivative> varyingRows) {
        Set<Axis> varying = new LinkedHashSet<>(varyingRows.isEmpty() ? List.of() : List.of(block.rows()));
        if (block.entries().stream().anyMatch(entry -> !block.columns().isConstant(entry.column()))) {
            varying.add(block.columns());
        }
        for (Axis axis : varying) {
            if (axis instanceof Axis.Nodes nodes) {
                statement(nodes.locate(domain.onSide() ? "(first + q)" : "q"), 0);
            }
        }
    }

    private void store(boolean matrix) {
        boolean accumulated = !rowDerivatives(false).isEmpty();
        if (matrix) {
            statement("int down = (column + j) * " + height + " + row", 0);
        }
        if (block.mirrored()) {
            statement("int across = row * " + height + " + column + j", 0);
        }
        for (int i = 0; i < block.rows().size(); i++) {
            List<String> constantPart = spread(rowDerivatives(true), i);
            if (!constantPart.isEmpty()) {
                assign(accumulated ? "k" + i + " += " : "double k" + i + " = ", constantPart);
            }
            statement("target[" + JavaText.plus(matrix ? "down" : "row", i) + "] += k" + i, 1);
            if (block.mirrored()) {
                statement("target[" + JavaText.plus("across", i * height) + "] += k" + i, 1);
            }
        }
    }

    private List<Derivative> rowDerivatives(boolean constant) {
        return block.rowDerivatives().stream()
                .filter(row -> block.rows().isConstant(row) == constant)
                .toList();
    }

    /** One row derivative's coefficients, summed already or not, each times its column function. */
    private List<String> terms(Derivative row, boolean summed) {
        List<String> terms = new ArrayList<>();
        for (Entry entry : block.entries()) {
            if (entry.row() == row && block.isConstant(entry) == summed) {
                String coefficient = summed ? "c" + entry.offset() : coefficient(entry.offset());
                terms.add(times(coefficient, block.columns().value(entry.column(), "j")));
            }
        }
        return terms;
    }

    private List<String> spread(List<Derivative> rows, int function) {
        return rows.stream()
                .map(row -> times(partialSum(row), block.rows().value(row, Integer.toString(function))))
                .toList();
    }

    private void assign(String target, List<String> terms) {
        int products = (int) terms.stream().filter(term -> term.contains(" * ")).count();
        int sums = Math.max(0, terms.size() - (target.contains("+=") ? 0 : 1));
        statement(target + (terms.isEmpty() ? "0" : String.join(" + ", terms)), products + sums);
    }

    private void declareZeros(Collection<String> names) {
        statement("double " + names.stream().map(name -> name + " = 0").collect(joining(", ")), 0);
    }

    private void beginPoints() {
        beginLoop("q", domain.points());
        statement("int here = at + " + stride + " * q", 0);
    }

    private void beginLoop(String index, int count) {
        code.beginControlFlow("for (int $1L = 0; $1L < $2L; $1L++)", index, count);
        repeats *= count;
    }

    private void endLoop(int count) {
        code.endControlFlow();
        repeats /= count;
    }

    private void statement(String text, int flops) {
        code.addStatement(text.replaceAll("(?<=]) \\+ (?![^\\[]*])", "\\$W+ "));
        operations += repeats * flops;
    }

    private static String coefficient(int offset) {
        return "coefficients[" + JavaText.plus("here", offset) + "]";
    }

    private static String partialSum(Derivative row) {
        return "s" + Axis.suffix(row);
    }

    private static String times(String value, Optional<String> factor) {
        return factor.map(other -> value + " * " + other).orElse(value);
    }
}
