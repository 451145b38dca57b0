package org.pleat.generator.element;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.generator.element.MatrixBlock.Coefficient;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Body;
import org.pleat.generator.tree.Index;
import org.pleat.generator.tree.Value;

/**
 * Writes the procedure that adds one shape of {@link MatrixBlock} to the element tensor. For each column it first contracts the
 * coefficients with the column's function, then spreads the result over the rows, which stay in registers. Tables that
 * are constant in the cell are applied once, after the sum over the points.
 *
 * @param stride the number of coefficients at each point
 * @param height the length of the tensor's columns
 */
record Contraction(MatrixBlock block, int points, int stride, int height) {
    static final Array OUT = new Array("out", Array.Role.ARGUMENT, "");
    static final Array COEFFICIENTS =
            new Array("coefficients", Array.Role.WORK, "What the integrand gives, point after point.");

    /** The registers of AVX-512 and NEON, and a bound that keeps a Java method well below 8,000 bytes. */
    private static final int MOST_SUMS = 30;

    private static final int MOST_PRODUCTS = 280;

    private static final Index AT = Index.named("at");
    private static final Index ROW = Index.named("row");
    private static final Index FAR = Index.named("far");
    private static final Index COLUMN = Index.named("column");

    /** One column in the making: what its locals' names end in, and the number of its function. */
    private record Column(String suffix, Index function) {
        Value.Local entry(int row) {
            return new Value.Local("a" + row + suffix);
        }

        Value.Local partialSum(BasisTable row) {
            return new Value.Local("for_" + row.array().name() + suffix);
        }
    }

    /** Where the block's coefficients start, its first own row, its first row beyond a facet, and its first column. */
    List<String> parameters() {
        return select("at", "row", "far", "column");
    }

    /** Of four such things, those that the procedure takes. */
    <T> List<T> select(T at, T row, T far, T column) {
        List<T> chosen = new ArrayList<>(List.of(at, row));
        if (block.rows() > block.ownRows()) {
            chosen.add(far);
        }
        if (block.columns() > 0) {
            chosen.add(column);
        }
        return chosen;
    }

    void write(Body body) {
        sumConstantEntries(body);
        if (block.columns() == 0) {
            Column only = new Column("", Index.of(0));
            sum(body, List.of(only));
            for (int i = 0; i < block.rows(); i++) {
                body.add(OUT.at(row(i)), only.entry(i));
            }
        } else {
            writeMatrix(body);
        }
    }

    private void sumConstantEntries(Body body) {
        int[] offsets = block.entries().stream()
                .filter(Coefficient::isConstant)
                .mapToInt(Coefficient::offset)
                .sorted()
                .distinct()
                .toArray();
        for (int offset : offsets) {
            body.declare(summed(offset), Value.Literal.ZERO);
        }
        body.loop("q", points, (inner, q) -> {
            for (int offset : offsets) {
                inner.add(summed(offset), coefficient(q, offset));
            }
        });
    }

    /** Σ_j ∇φ_j = 0, so if all columns are derivatives, the last is minus the sum of the others. */
    private void writeMatrix(Body body) {
        boolean derived = block.columnsSumToZero();
        int computed = block.columns() - (derived ? 1 : 0);
        Column last = new Column("_last", Index.of(computed));
        for (int i = 0; derived && i < block.rows(); i++) {
            body.declare(last.entry(i), Value.Literal.ZERO);
        }
        int width = columnsAtOnce(computed);
        body.loop("j", computed / width, (inner, j) -> {
            List<Column> columns = IntStream.range(0, width)
                    .mapToObj(c ->
                            new Column(width == 1 ? "" : "_" + c, j.times(width).plus(c)))
                    .toList();
            sum(inner, columns);
            columns.forEach(column -> store(inner, column));
            for (int i = 0; derived && i < block.rows(); i++) {
                int row = i;
                Value sum = Value.sum(
                        columns.stream().map(column -> column.entry(row)).toList());
                inner.set(last.entry(i), last.entry(i).minus(sum));
            }
        });
        if (derived) {
            store(body, last);
        }
    }

    /** Columns that are computed together share their loads, as long as they fit the registers and the method. */
    private int columnsAtOnce(int columns) {
        int products =
                block.entries().size() + block.rows() * (block.rowTables().size() + 2);
        int width = columns;
        while (width > 1
                && (columns % width != 0 || width * block.rows() > MOST_SUMS || width * products > MOST_PRODUCTS)) {
            width--;
        }
        return width;
    }

    private void sum(Body body, List<Column> columns) {
        List<BasisTable> constant = rowTables(true);
        List<BasisTable> varying = rowTables(false);
        Index anywhere = Index.of(0);
        for (Column column : columns) {
            constant.forEach(
                    row -> body.declare(column.partialSum(row), Value.sum(terms(row, column, true, anywhere))));
            for (int i = 0; !varying.isEmpty() && i < block.rows(); i++) {
                body.declare(column.entry(i), Value.Literal.ZERO);
            }
        }
        body.loop("q", points, (inner, q) -> columns.forEach(column -> addPoint(inner, column, varying, q)));
        for (Column column : columns) {
            for (int i = 0; !constant.isEmpty() && i < block.rows(); i++) {
                if (varying.isEmpty()) {
                    body.declare(column.entry(i), Value.sum(spread(constant, column, anywhere, i)));
                } else {
                    accumulate(body, column.entry(i), spread(constant, column, anywhere, i));
                }
            }
        }
    }

    private void addPoint(Body body, Column column, List<BasisTable> varying, Index q) {
        for (BasisTable row : block.rowTables()) {
            if (row.constant()) {
                accumulate(body, column.partialSum(row), terms(row, column, false, q));
            } else {
                body.declare(column.partialSum(row), Value.sum(terms(row, column, false, q)));
            }
        }
        for (int i = 0; i < block.rows(); i++) {
            accumulate(body, column.entry(i), spread(varying, column, q, i));
        }
    }

    /** From left to right, so that each product and its sum can be one fused multiply-add. */
    private static void accumulate(Body body, Value.Local sum, List<Value> terms) {
        if (terms.size() == 1) {
            body.add(sum, terms.get(0));
        } else if (!terms.isEmpty()) {
            body.set(sum, terms.stream().reduce(sum, Value::plus));
        }
    }

    private void store(Body body, Column column) {
        Index place = COLUMN.plus(column.function());
        for (int i = 0; i < block.rows(); i++) {
            body.add(OUT.at(place.times(height).plus(row(i))), column.entry(i));
            if (block.mirrored()) {
                body.add(OUT.at(row(i).times(height).plus(place)), column.entry(i));
            }
        }
    }

    private Index row(int function) {
        return function < block.ownRows() ? ROW.plus(function) : FAR.plus(function - block.ownRows());
    }

    private List<BasisTable> rowTables(boolean constant) {
        return block.rowTables().stream()
                .filter(row -> row.constant() == constant)
                .toList();
    }

    /** One row table's coefficients, summed already or not, each times its column function. */
    private List<Value> terms(BasisTable row, Column column, boolean summed, Index q) {
        List<Value> terms = new ArrayList<>();
        for (Coefficient entry : block.entries()) {
            if (entry.row().equals(row) && entry.isConstant() == summed) {
                Value value = summed ? summed(entry.offset()) : coefficient(q, entry.offset());
                terms.add(
                        entry.column() == null
                                ? value
                                : value.times(entry.column().at(q, column.function())));
            }
        }
        return terms;
    }

    private static List<Value> spread(List<BasisTable> rows, Column column, Index q, int function) {
        return rows.stream()
                .map(row -> column.partialSum(row).times(row.at(q, Index.of(function))))
                .toList();
    }

    private Value coefficient(Index q, int offset) {
        return COEFFICIENTS.at(AT.plus(q.times(stride)).plus(offset));
    }

    private static Value.Local summed(int offset) {
        return new Value.Local("c" + offset);
    }
}
