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
            int[] places = new int[job.rows()];
            for (int cell = from; cell < to; cell++) {
                runCell(job, kernel, cell, places);
            }
        };
    }

    @Override
    public String description() {
        return "Java kernels";
    }

    private static void runCell(Job job, Tabulator kernel, int cell, int[] places) {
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
            case VECTOR -> addVector(scatter, job.rows(), cell, kernel.out);
            case MATRIX -> addMatrix(scatter, places, cell, kernel.out);
        }
    }

    private static void gather(Job.Gather gather, double[] values, int cell, Tabulator kernel) {
        int[] dofs = gather.dofs();
        for (int row = 0, first = cell * gather.dofStride(); row < gather.dofsRead(); row++) {
            kernel.dofs[row] = values[dofs[first + row]];
        }
        System.arraycopy(gather.data(), cell * gather.dataStride(), kernel.data, 0, gather.dataRead());
    }

    private static void addVector(Job.Scatter scatter, int rows, int cell, double[] tensor) {
        double[] target = scatter.target();
        int[] dofs = scatter.positions();
        for (int row = 0; row < rows; row++) {
            target[dofs[cell * rows + row]] += tensor[row];
        }
    }

    /** @param places room for each row's place in a column */
    private static void addMatrix(Job.Scatter scatter, int[] places, int cell, double[] tensor) {
        int[] blocks = scatter.blocks();
        int[] positions = scatter.positions();
        int rows = places.length;
        int first = cell * scatter.stride();
        int at = first + rows;
        for (int block = rows + 1; block < blocks.length; block += 1 + blocks[block]) {
            int start = positions[at];
            int height = positions[at + 1];
            if (positions[at + 2] != 0) {
                Vectors.clear(scatter.target(), start, start + blocks[block] * height);
            }
            at += Job.Scatter.BLOCK_HEADER;
            for (int row = 0; row < rows; row++) {
                places[row] = positions[at + blocks[row]] + positions[first + row];
            }
            for (int k = 0; k < blocks[block]; k++) {
                addColumn(tensor, blocks[block + 1 + k] * rows, places, scatter.target(), start + k * height);
            }
            at += blocks[rows];
        }
    }

    private static void addColumn(double[] tensor, int first, int[] places, double[] target, int start) {
        for (int row = 0; row < places.length; row++) {
            target[start + places[row]] += tensor[first + row];
        }
    }
}
