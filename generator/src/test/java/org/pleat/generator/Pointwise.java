package org.pleat.generator;

import java.util.Arrays;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.ElementKernel;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Parameters;

/** Reads a density of one P1 field u, and its first two derivatives, off the compiled cell kernels. */
record Pointwise(double value, double first, double second) {
    /** On a cell of unit area with u constant, the residual sums to W′ and the tangent to W″. */
    static Pointwise of(Kernels kernels, Parameters parameters, double u) {
        Layout layout =
                new Layout(kernels.signature().fields(), kernels.signature().quadrature());
        Cell cell = new Cell(layout);
        cell.moveTo(Mesh.of(new double[] {0, 0, 2, 0, 0, 1}, new int[] {0, 1, 2}), 0);
        Arrays.fill(cell.unknowns(), u);
        ElementKernel kernel = kernels.bind(parameters.toArray(), cell);
        double[] energies = new double[kernels.signature().terms().size()];
        double[] residual = new double[layout.patchRows()];
        double[] tangent = new double[layout.patchRows() * layout.unknowns()];
        kernel.addEnergies(energies);
        kernel.addCellResidual(residual);
        kernel.addCellTangent(tangent);
        return new Pointwise(
                Arrays.stream(energies).sum(),
                Arrays.stream(residual).sum(),
                Arrays.stream(tangent).sum());
    }
}
