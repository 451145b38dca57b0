package org.pleat.examples;

import java.util.Locale;
import org.pleat.examples.kernels.KirchhoffKernels;
import org.pleat.examples.kernels.KirchhoffKernels.Fields;
import org.pleat.examples.kernels.KirchhoffKernels.Params;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;

/** A clamped unit square under unit pressure, on finer and finer meshes. Its energy is classical/kirchhoff.energy. */
public final class ClampedPlate {
    private static final Kernels KERNELS = new KirchhoffKernels();

    private ClampedPlate() {}

    public static void main(String[] arguments) {
        System.out.println("cells  centre deflection");
        for (int cells = 4; cells <= 32; cells *= 2) {
            System.out.printf(Locale.ROOT, "%5d  %17.8f%n", cells, centreDeflection(cells, 1));
        }
    }

    static double centreDeflection(int cells, double stiffness) {
        Mesh mesh = Mesh.rectangle(1, 1, cells, cells);
        Problem problem = Problem.of(KERNELS, mesh)
                .hold(Fields.w, mesh.boundary(), Data.constant(0))
                .slope(Fields.w, mesh.boundary(), Data.constant(0))
                .load(Fields.w, Data.constant(1));
        try (Solver solver = new Solver(problem)) {
            Solution solution = solver.solve(Parameters.of(KERNELS).with(Params.D, stiffness));
            return solution.at(new Point(0.5, 0.5), Fields.w);
        }
    }
}
