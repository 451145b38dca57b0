package org.pleat.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.solve.Adjoint;
import org.pleat.runtime.solve.SobolevProduct;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.graph.Variable;
import org.pleat.study.internal.cases.DesignCase;
import org.pleat.study.internal.cases.FreeVariables;
import org.pleat.study.result.Table;

/**
 * A design as one vector: the nodal values of each free data field, and each free parameter. Its inner product is that of L², or
 * of H¹ for a field whose gradient is charged, so that the optimiser's steps do not depend on the mesh.
 */
final class DesignSpace implements InnerProduct, AutoCloseable {
    /** The length that weighs a gradient, over the root of the mesh's area. */
    private static final double SMOOTHING = 0.2;

    /**
     * One component of a data field, or one parameter.
     *
     * @param scale a change that is large for it; 0 if neither its start nor its bounds tell
     */
    private record Block(
            String name,
            int from,
            int to,
            Field.@Nullable Component component,
            @Nullable Variable variable,
            @Nullable SobolevProduct product,
            double scale) {

        double[] of(double[] vector) {
            return Arrays.copyOfRange(vector, from, to);
        }
    }

    final double[] lower;
    final double[] upper;
    final double[] start;

    /** Each block's factor in the inner product: at first, its scale to the power −2. */
    final double[] weights;

    private final DesignCase design;
    private final Solution rest;
    private final List<Block> blocks = new ArrayList<>();
    private final List<SobolevProduct> products = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private final DoubleStream.Builder[] columns = {
        DoubleStream.builder(), DoubleStream.builder(), DoubleStream.builder()
    };

    DesignSpace(DesignCase design, Solver solver, Parameters initial) {
        this.design = design;
        rest = solver.atRest(initial);
        for (FreeVariables.Free free : design.free()) {
            if (free.isData()) {
                Field field = rest.signature().field(free.name());
                SobolevProduct product = solver.innerProduct(
                        field,
                        design.usesGradientOf(field)
                                ? SMOOTHING
                                        * Math.pow(
                                                rest.mesh().area(),
                                                1.0 / rest.mesh().dimension())
                                : 0);
                products.add(product);
                for (int k = 0; k < field.size(); k++) {
                    add(
                            free,
                            k,
                            rest.nodes(field),
                            rest.nodalValues(field.component(k)),
                            field.component(k),
                            null,
                            product);
                }
            }
            for (int k = 0; k < free.variables().size(); k++) {
                Variable variable = free.variables().get(k);
                add(
                        free,
                        k,
                        List.of(rest.mesh().centroid(0)),
                        new double[] {initial.get(design.handle(variable))},
                        null,
                        variable,
                        null);
            }
        }
        lower = columns[0].build().toArray();
        upper = columns[1].build().toArray();
        start = columns[2].build().toArray();
        weights = blocks.stream()
                .mapToDouble(block -> block.scale == 0 ? 1 : 1 / (block.scale * block.scale))
                .toArray();
    }

    List<String> notices() {
        return notices;
    }

    Parameters parameters(double[] x, double load) {
        Map<Variable, Double> values = new HashMap<>();
        blocks.stream()
                .filter(block -> block.variable != null)
                .forEach(block -> values.put(block.variable, x[block.from]));
        Parameters parameters = design.parametersAt(load, values);
        for (Block block : blocks) {
            parameters = block.component == null ? parameters : parameters.withData(block.component, block.of(x));
        }
        return parameters;
    }

    /** The derivative by each entry of a design. */
    double[] gradient(Adjoint adjoint, Parameters at) {
        double[] gradient = new double[start.length];
        for (Block block : blocks) {
            double[] part = block.component != null
                    ? adjoint.byData(block.component)
                    : new double[] {adjoint.rate(design.rates(at, Objects.requireNonNull(block.variable)))};
            System.arraycopy(part, 0, gradient, block.from, part.length);
        }
        return gradient;
    }

    /** The values of the free parameters, by name. */
    Map<String, Double> values(double[] x) {
        Map<String, Double> values = new LinkedHashMap<>();
        blocks.stream().filter(block -> block.variable != null).forEach(block -> values.put(block.name, x[block.from]));
        return values;
    }

    /** Each free field by name, as the table that {@code [data]} reads. */
    Map<String, Table> fields(double[] x) {
        Map<String, Table> tables = new LinkedHashMap<>();
        for (Field field : dataFields()) {
            List<Block> own = blocks.stream()
                    .filter(block ->
                            block.component != null && block.component.field().equals(field))
                    .toList();
            List<Point> nodes = rest.nodes(field);
            tables.put(
                    field.name(),
                    new Table(
                            Stream.concat(
                                            Stream.of("x", "y", "z")
                                                    .limit(rest.mesh().dimension()),
                                            own.stream().map(Block::name))
                                    .toList(),
                            IntStream.range(0, nodes.size())
                                    .mapToObj(node -> Stream.concat(
                                                    IntStream.range(
                                                                    0,
                                                                    rest.mesh().dimension())
                                                            .mapToObj(nodes.get(node)::coordinate),
                                                    own.stream().map(block -> x[block.from + node]))
                                            .toList())
                                    .toList()));
        }
        return tables;
    }

    List<Field> dataFields() {
        return design.free().stream()
                .filter(FreeVariables.Free::isData)
                .map(free -> rest.signature().field(free.name()))
                .toList();
    }

    /** The names of the blocks in which all of some vectors vanish. */
    List<String> untouchedBy(double[][] vectors) {
        return blocks.stream()
                .filter(block -> Arrays.stream(vectors)
                        .flatMapToDouble(vector -> Arrays.stream(block.of(vector)))
                        .allMatch(entry -> entry == 0))
                .map(Block::name)
                .toList();
    }

    /** The part of a vector that belongs to one block, with zeros elsewhere. */
    double[] only(int block, double[] vector) {
        double[] part = new double[vector.length];
        System.arraycopy(
                vector,
                blocks.get(block).from,
                part,
                blocks.get(block).from,
                blocks.get(block).to - blocks.get(block).from);
        return part;
    }

    /** The name of a block whose largest magnitude has grown by a tenth or more between two designs, where it has no bound. */
    Optional<String> growing(double[] before, double[] after) {
        double[] earlier = sizes(before);
        return blocks.stream()
                .filter(block -> IntStream.range(block.from, block.to)
                        .anyMatch(i -> Math.abs(after[i]) > 1.1 * earlier[i]
                                && Double.isInfinite(after[i] > 0 ? upper[i] : lower[i])))
                .map(Block::name)
                .findFirst();
    }

    /** For each entry, a change that is large for it; 0 where nothing tells. */
    double[] scales() {
        double[] scales = new double[start.length];
        blocks.forEach(block -> Arrays.fill(scales, block.from, block.to, block.scale));
        return scales;
    }

    /** For each entry, the largest magnitude in its block, or else a scale. */
    double[] sizes(double[] x) {
        double[] sizes = new double[x.length];
        for (Block block : blocks) {
            double largest = Arrays.stream(block.of(x)).map(Math::abs).reduce(0, Math::max);
            Arrays.fill(sizes, block.from, block.to, largest > 0 ? largest : block.scale > 0 ? block.scale : 1);
        }
        return sizes;
    }

    @Override
    public double[] times(double[] vector) {
        double[] product = new double[vector.length];
        for (Block block : blocks) {
            double[] part = block.product == null ? block.of(vector) : block.product.times(block.of(vector));
            System.arraycopy(Dense.scaled(weights[blocks.indexOf(block)], part), 0, product, block.from, part.length);
        }
        return product;
    }

    @Override
    public double diagonal(int index) {
        for (Block block : blocks) {
            if (index < block.to) {
                return weights[blocks.indexOf(block)]
                        * (block.product == null ? 1 : block.product.diagonal(index - block.from));
            }
        }
        throw new IndexOutOfBoundsException(index);
    }

    @Override
    public double[] solve(double[] b, BitSet held) {
        double[] x = new double[b.length];
        for (Block block : blocks) {
            double[] part = block.product == null
                    ? block.of(b)
                    : block.product.solve(block.of(b), held.get(block.from, block.to));
            System.arraycopy(Dense.scaled(1 / weights[blocks.indexOf(block)], part), 0, x, block.from, part.length);
        }
        return x;
    }

    @Override
    public void close() {
        products.forEach(SobolevProduct::close);
    }

    private void add(
            FreeVariables.Free free,
            int component,
            List<Point> nodes,
            double[] values,
            Field.@Nullable Component part,
            @Nullable Variable variable,
            @Nullable SobolevProduct product) {
        String name = part != null
                ? part.toString()
                : design.handle(Objects.requireNonNull(variable)).name();
        double[] least = nodes.stream()
                .mapToDouble(node -> free.min().apply(node)[component])
                .toArray();
        double[] most = nodes.stream()
                .mapToDouble(node -> free.max().apply(node)[component])
                .toArray();
        for (int node = 0; node < least.length; node++) {
            if (!(least[node] <= most[node])) {
                throw free.entry()
                        .error("the bounds of " + name + (part == null ? "" : " at x = " + nodes.get(node))
                                + " leave no room: its min is " + Numbers.brief(least[node]) + " and its max "
                                + Numbers.brief(most[node]));
            }
        }
        double[] inside = Dense.clamped(values, least, most);
        if (!Arrays.equals(inside, values)) {
            notices.add(name + " starts outside its bounds, and is moved onto them");
        }
        double range = IntStream.range(0, least.length)
                .mapToDouble(node -> most[node] - least[node])
                .max()
                .orElseThrow();
        double size = Arrays.stream(inside).map(Math::abs).reduce(0, Math::max);
        // A start that is tiny beside its bounds, as on a lower bound next to zero, tells no scale.
        double scale = range > 0 && Double.isFinite(range)
                ? size == 0 ? range : Math.min(range, Math.max(size, range / 100))
                : size;
        int from = blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).to;
        blocks.add(new Block(name, from, from + values.length, part, variable, product, scale));
        Arrays.stream(least).forEach(columns[0]);
        Arrays.stream(most).forEach(columns[1]);
        Arrays.stream(inside).forEach(columns[2]);
    }
}
