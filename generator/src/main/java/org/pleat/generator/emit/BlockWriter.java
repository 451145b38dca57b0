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
    /** The registers of a current processor, and a bound that keeps a method well below 8,000 bytes. */
    private static final int MOST_SUMS = 30;

    private static final int MOST_PRODUCTS = 340;

    /** One column in the making: what its variables' names end in, and Java for the number of its function. */
    private record Column(String suffix, String function) {
        String entry(int row) {
            return "k" + row + suffix;
        }

        String partialSum(Derivative row) {
            return "s" + Axis.suffix(row) + suffix;
        }
    }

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
        if (block.columns().size() == 1) {
            writeVector();
        } else {
            writeMatrix();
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

    private void writeVector() {
        Column only = new Column("", "0");
        sum(List.of(only));
        for (int i = 0; i < block.rows().size(); i++) {
            statement("target[" + JavaText.plus("row", i) + "] += " + only.entry(i), 1);
        }
    }

    /** The derivatives of a basis sum to zero, so where the columns hold nothing else the others give the last. */
    private void writeMatrix() {
        int computed = block.columns().size() - (block.columnsSumToZero() ? 1 : 0);
        Column last = new Column("_last", Integer.toString(computed));
        if (block.columnsSumToZero()) {
            declareZeros(entries(last));
        }
        int width = columnsAtOnce(computed);
        if (width < computed) {
            code.beginControlFlow("for (int j = 0; j < $L; j += $L)", computed, width);
            repeats *= computed / width;
        }
        List<Column> columns = IntStream.range(0, width)
                .mapToObj(c -> new Column("_" + c, width < computed ? JavaText.plus("j", c) : Integer.toString(c)))
                .toList();
        sum(columns);
        columns.forEach(this::store);
        for (int i = 0; block.columnsSumToZero() && i < block.rows().size(); i++) {
            int row = i;
            statement(
                    last.entry(i) + " -= "
                            + columns.stream().map(column -> column.entry(row)).collect(joining(" + ")),
                    width);
        }
        if (width < computed) {
            endLoop(computed / width);
        }
        if (block.columnsSumToZero()) {
            store(last);
        }
    }

    /** Columns that are computed together share their loads, as long as they fit the registers and the method. */
    private int columnsAtOnce(int columns) {
        int rows = block.rows().size();
        int products = block.entries().size() + rows * (block.rowDerivatives().size() + 2);
        int width = columns;
        while (width > 1 && (columns % width != 0 || width * rows > MOST_SUMS || width * products > MOST_PRODUCTS)) {
            width--;
        }
        return width;
    }

    private void sum(List<Column> columns) {
        List<Derivative> varying = rowDerivatives(false);
        for (Column column : columns) {
            rowDerivatives(true)
                    .forEach(row -> assign("double " + column.partialSum(row) + " = ", terms(row, column, true)));
            if (!varying.isEmpty()) {
                declareZeros(entries(column));
            }
        }
        if (!block.entries().stream().allMatch(block::isConstant)) {
            beginPoints();
            locateTables(varying);
            columns.forEach(column -> addPoint(column, varying));
            endLoop(domain.points());
        }
        for (Column column : columns) {
            for (int i = 0; !rowDerivatives(true).isEmpty() && i < block.rows().size(); i++) {
                assign(
                        varying.isEmpty() ? "double " + column.entry(i) + " = " : column.entry(i) + " += ",
                        spread(rowDerivatives(true), column, i));
            }
        }
    }

    private void addPoint(Column column, List<Derivative> varying) {
        for (Derivative row : block.rowDerivatives()) {
            List<String> terms = terms(row, column, false);
            String sum = column.partialSum(row);
            if (!terms.isEmpty()) {
                assign(varying.contains(row) ? "double " + sum + " = " : sum + " += ", terms);
            }
        }
        for (int i = 0; !varying.isEmpty() && i < block.rows().size(); i++) {
            assign(column.entry(i) + " += ", spread(varying, column, i));
        }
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

    private void store(Column column) {
        String down = "down" + column.suffix();
        String across = "across" + column.suffix();
        statement("int " + down + " = (column + " + column.function() + ") * " + height + " + row", 0);
        if (block.mirrored()) {
            statement("int " + across + " = row * " + height + " + column + " + column.function(), 0);
        }
        for (int i = 0; i < block.rows().size(); i++) {
            statement("target[" + JavaText.plus(down, i) + "] += " + column.entry(i), 1);
            if (block.mirrored()) {
                statement("target[" + JavaText.plus(across, i * height) + "] += " + column.entry(i), 1);
            }
        }
    }

    private List<String> entries(Column column) {
        return IntStream.range(0, block.rows().size()).mapToObj(column::entry).toList();
    }

    private List<Derivative> rowDerivatives(boolean constant) {
        return block.rowDerivatives().stream()
                .filter(row -> block.rows().isConstant(row) == constant)
                .toList();
    }

    /** One row derivative's coefficients, summed already or not, each times its column function. */
    private List<String> terms(Derivative row, Column column, boolean summed) {
        List<String> terms = new ArrayList<>();
        for (Entry entry : block.entries()) {
            if (entry.row() == row && block.isConstant(entry) == summed) {
                String coefficient = summed ? "c" + entry.offset() : coefficient(entry.offset());
                terms.add(times(coefficient, block.columns().value(entry.column(), column.function())));
            }
        }
        return terms;
    }

    private List<String> spread(List<Derivative> rows, Column column, int function) {
        return rows.stream()
                .map(row -> times(column.partialSum(row), block.rows().value(row, Integer.toString(function))))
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

    private static String times(String value, Optional<String> factor) {
        return factor.map(other -> value + " * " + other).orElse(value);
    }
}
