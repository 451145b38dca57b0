package org.pleat.runtime.solve;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.pleat.runtime.internal.fem.Coefficients;
import org.pleat.runtime.internal.fem.Discretisation;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.problem.Parameters;

/** The stored form of a {@link Step}: a mark, a version, arrays of doubles and a checksum, all big-endian. */
final class Checkpoints {
    private static final long MARK =
            ByteBuffer.wrap("PLEATSTP".getBytes(StandardCharsets.US_ASCII)).getLong();
    private static final int VERSION = 2;
    private static final int HEADER = Long.BYTES + Integer.BYTES;

    /** Single numbers, Newton's errors, its factorisations, the values, the mode, and from version 2 the warnings' text. A {@link PathMemory} or an {@link IncrementMemory} follows. */
    private static final int OWN_ARRAYS = 6;

    private static final List<Step.Kind> KINDS =
            List.of(Step.Kind.REGULAR, Step.Kind.LIMIT_POINT, Step.Kind.BIFURCATION);

    private Checkpoints() {}

    static byte[] write(Step step) {
        Solution solution = step.solution();
        Optional<Stability> stability = step.stability();
        List<double[]> arrays = new ArrayList<>(List.of(
                new double[] {
                    step.load(),
                    step.reported() ? 1 : 0,
                    KINDS.indexOf(step.kind()),
                    solution.backwardError(),
                    stability.map(Stability::lowestEigenvalue).orElse(0.0),
                    stability.map(Stability::unstableModes).orElse(0)
                },
                solution.iterations().stream().mapToDouble(Iteration::error).toArray(),
                solution.iterations().stream()
                        .mapToDouble(iteration -> iteration.factorised() ? 1 : 0)
                        .toArray(),
                solution.values(),
                stability.map(known -> known.mode().values()).orElse(new double[0]),
                String.join("\n", solution.warnings()).chars().asDoubleStream().toArray()));
        arrays.addAll(step.memory);
        int size = arrays.stream()
                .mapToInt(array -> Integer.BYTES + Double.BYTES * array.length)
                .sum();
        ByteBuffer bytes =
                ByteBuffer.allocate(HEADER + size + Long.BYTES).putLong(MARK).putInt(VERSION);
        for (double[] array : arrays) {
            bytes.putInt(array.length).asDoubleBuffer().put(array);
            bytes.position(bytes.position() + Double.BYTES * array.length);
        }
        return bytes.putLong(checksum(bytes.array())).array();
    }

    static Step read(byte[] bytes, LoadPath path, Discretisation discretisation, Corrector corrector) throws Fault {
        List<double[]> arrays = arraysOf(bytes);
        double[] numbers = arrays.get(0);
        double[] values = arrays.get(3);
        double[] mode = arrays.get(4);
        if (values.length != discretisation.dofs().size()) {
            throw new IllegalArgumentException("the checkpoint is of another model or mesh");
        }
        Parameters parameters = path.parameters().apply(numbers[0]);
        double[] point = Corrector.point(values, numbers[0]);
        Coefficients.History history = corrector.equations.assembler().problem().isIncremental()
                ? IncrementMemory.of(arrays.subList(OWN_ARRAYS, arrays.size())).history(discretisation, path)
                : null;
        corrector.follow(history);
        Equations.State state = corrector.evaluate(point);
        boolean first = ByteBuffer.wrap(bytes).getInt(Long.BYTES) == 1;
        StringBuilder warnings = new StringBuilder();
        Arrays.stream(first ? new double[0] : arrays.get(5)).forEach(character -> warnings.append((char) character));
        List<Iteration> iterations = IntStream.range(0, arrays.get(1).length)
                .mapToObj(i -> new Iteration(arrays.get(1)[i], arrays.get(2)[i] != 0))
                .toList();
        Equilibrium equilibrium = new Equilibrium(
                state,
                numbers[0],
                iterations,
                first ? corrector.test(values).backwardError(state) : numbers[3],
                new double[corrector.norms.fields.size()],
                point,
                warnings.toString().lines().toList());
        Solution solution = Solution.of(discretisation, parameters, history, equilibrium);
        return new Step(
                numbers[0],
                numbers[1] != 0,
                solution,
                KINDS.get((int) numbers[2]),
                mode.length == 0 ? null : new Stability(numbers[4], (int) numbers[5], solution.change(mode)),
                first
                        ? PathMemory.fromVersion1(
                                arrays.subList(OWN_ARRAYS - 1, arrays.size()),
                                point,
                                path.start(),
                                corrector.norms.fields.size())
                        : List.copyOf(arrays.subList(OWN_ARRAYS, arrays.size())));
    }

    private static List<double[]> arraysOf(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        boolean marked = bytes.length >= HEADER + Long.BYTES && buffer.getLong() == MARK;
        if (marked && buffer.getInt() > VERSION) {
            throw new IllegalArgumentException("the checkpoint comes from a newer Pleat");
        }
        if (!marked || buffer.getLong(bytes.length - Long.BYTES) != checksum(bytes)) {
            throw new IllegalArgumentException("the checkpoint is damaged");
        }
        List<double[]> arrays = new ArrayList<>();
        while (buffer.remaining() > Long.BYTES) {
            double[] array = new double[buffer.getInt()];
            buffer.asDoubleBuffer().get(array);
            buffer.position(buffer.position() + Double.BYTES * array.length);
            arrays.add(array);
        }
        return arrays;
    }

    private static long checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, bytes.length - Long.BYTES);
        return crc.getValue();
    }
}
