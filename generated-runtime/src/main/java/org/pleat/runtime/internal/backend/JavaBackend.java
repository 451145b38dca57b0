package org.pleat.runtime.internal.backend;

import java.util.Arrays;
import java.util.function.Supplier;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.kernel.Tabulator;

/** Runs a {@link Tabulator} on one cell after another. */
public record JavaBackend(Supplier<Tabulator> tabulators) implements Backend {
    @Override
    public Runner newRunner() {
        Tabulator kernel = tabulators.get();
        return (job, constants, from, to) -> {
            kernel.use(constants);
            Vectors.clear(kernel.dofs, 0, kernel.dofs.length);
            Vectors.clear(kernel.data, 0, kernel.data.length);
            for (int cell = from; cell < to; cell++) {
                runCell(job, kernel, cell);
            }
        };
    }

    @Override
    public String description() {
        return "Java kernels";
    }

    private static void runCell(Job job, Tabulator kernel, int cell) {
        gather(job.gather(), job.values(), cell, kernel);
        Vectors.clear(kernel.out, 0, job.size());
        kernel.cell(job.quantity());
        for (int facet = 0; facet < job.facets(); facet++) {
            kernel.facet(job.quantity(), facet);
        }
        Job.Scatter scatter = job.scatter();
        switch (scatter.mode()) {
            case STORE -> System.arraycopy(kernel.out, 0, scatter.target(), cell * scatter.stride(), scatter.stride());
            case SUM ->
                scatter.target()[cell] =
                        Arrays.stream(kernel.out, 0, job.size()).sum();
            case VECTOR -> addVector(job.gather(), cell, kernel.out, scatter.target());
            case MATRIX -> addMatrix(scatter, job.gather().rows(), cell, kernel.out);
        }
    }

    private static void gather(Job.Gather gather, double[] values, int cell, Tabulator kernel) {
        int[] dofs = gather.dofs();
        for (int row = 0, first = cell * gather.rows(); row < gather.rowsRead(); row++) {
            kernel.dofs[row] = values[dofs[first + row]];
        }
        System.arraycopy(gather.data(), cell * gather.dataStride(), kernel.data, 0, gather.dataRead());
    }

    private static void addVector(Job.Gather gather, int cell, double[] tensor, double[] target) {
        int[] dofs = gather.dofs();
        for (int row = 0, rows = gather.rows(); row < rows; row++) {
            target[dofs[cell * rows + row]] += tensor[row];
        }
    }

    private static void addMatrix(Job.Scatter scatter, int rows, int cell, double[] tensor) {
        int[] columns = scatter.columns();
        int[] positions = scatter.positions();
        int at = cell * scatter.stride();
        for (int block = 0; block < columns.length; block += 1 + columns[block]) {
            int start = positions[at];
            int height = positions[at + 1];
            if (positions[at + 2] != 0) {
                Vectors.clear(scatter.target(), start, start + columns[block] * height);
            }
            at += Job.Scatter.BLOCK_HEADER;
            for (int k = 0; k < columns[block]; k++) {
                addColumn(
                        tensor,
                        columns[block + 1 + k] * rows,
                        rows,
                        positions,
                        at,
                        scatter.target(),
                        start + k * height);
            }
            at += rows;
        }
    }

    private static void addColumn(
            double[] tensor, int first, int rows, int[] positions, int places, double[] target, int start) {
        for (int row = 0; row < rows; row++) {
            target[start + positions[places + row]] += tensor[first + row];
        }
    }
}
