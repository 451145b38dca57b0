package ${packageName};

import java.util.List;
import java.util.Locale;
import ${packageName}.PlateKernels.Fields;
import ${packageName}.PlateKernels.Params;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;

/** Presses on a clamped square. The build generates {@link PlateKernels} from src/main/energy/plate.energy. */
public final class Main {
    /** The energy does not use the pressure, so the program declares it. */
    static final Parameter PRESSURE = Parameter.extra("pressure");

    private Main() {}

    public static void main(String[] arguments) {
        System.out.println("pressure  deflection      energy");
        for (Solution solution : press(16, 25, 50, 100)) {
            double pressure = solution.parameters().get(PRESSURE);
            System.out.printf(Locale.ROOT, "%8.1f  %10.6f  %10.6f%n", pressure, deflection(solution), solution.energy());
        }
    }

    /** The equilibrium at each pressure, on a mesh with this many cells along a side. */
    static List<Solution> press(int cells, double... pressures) {
        Kernels kernels = new PlateKernels();
        Mesh mesh = Mesh.rectangle(1, 1, cells, cells);
        Problem problem = Problem.of(kernels, mesh)
                .hold(Fields.w, mesh.boundary(), Data.constant(0))
                .slope(Fields.w, mesh.boundary(), Data.constant(0))
                .load(Fields.w, Data.uniform(values -> new double[] {values.get(PRESSURE)}));
        // A value set here replaces the default in the energy file.
        Parameters unloaded = Parameters.of(kernels).with(Params.nu, 0.25).with(PRESSURE, 0);
        try (Solver solver = new Solver(problem)) {
            return solver.follow(LoadPath.of(unloaded, PRESSURE, pressures));
        }
    }

    static double deflection(Solution solution) {
        return solution.at(new Point(0.5, 0.5), Fields.w);
    }
}
