import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.*;
import org.pleat.runtime.mesh.*;
import org.pleat.runtime.model.*;
import org.pleat.runtime.problem.*;
import org.pleat.runtime.solve.*;
import org.pleat.spec.model.Definitions;

/** A program that was written for Pleat 0.1.0. It prints a name and a number on each line. */
public final class Program {
    private static final String MODEL = """
            param D = 2
            param nu = D / 8
            field w : P3
            field v : P2[2]
            energy bending = D / 2 * exp(w) * (nu * trace(hess(w))^2 + (1 - nu) * inner(hess(w), hess(w)))
            energy rest = D * inner(hess(v), hess(v)) * (1 + w^2) + dot(v - grad(w) * x[1], v - grad(w) * x[1])
            require w < 0.9
            """;

    public static void main(String[] arguments) {
        for (Scheme scheme : Scheme.values()) {
            KernelOptions options = KernelOptions.defaults().withScheme(scheme).withDerivativesBy(List.of("D", "nu"));
            Kernels kernels = Generator.standard().load(Definitions.parse("model.energy", MODEL), options);
            solve(wrapped(kernels));
            integrateOneCell(kernels);
        }
    }

    private static Kernels wrapped(Kernels kernels) {
        return new Kernels() {
            public Signature signature() {
                return kernels.signature();
            }

            public void completeParameters(double[] values, boolean[] given) {
                kernels.completeParameters(values, given);
            }

            public ElementKernel bind(double[] parameters, Cell cell) {
                return kernels.bind(parameters, cell);
            }

            public List<Parameter> differentiable() {
                return kernels.differentiable();
            }
        };
    }

    private static void solve(Kernels kernels) {
        Field w = kernels.signature().field("w");
        Field v = kernels.signature().field("v");
        Mesh mesh = Mesh.rectangle(2, 1, 7, 4);
        Problem problem = Problem.of(kernels, mesh)
                .hold(w, mesh.boundary(), Data.constant(0))
                .slope(w, mesh.region("left"), (at, p) -> new double[] {at.y() * (1 - at.y()) / 10})
                .hold(v, mesh.region("left"), Data.constant(0, 0))
                .slope(v.component(1), mesh.region("left"), Data.constant(0.01))
                .parameters(mesh.domain().where(at -> at.x() > 1.2), outside -> outside.with("nu", 0.1))
                .load(w, Data.constant(5));
        try (Solver solver = new Solver(problem)) {
            Solution solution = solver.solve(Parameters.of(kernels).with("D", 3));
            print("deflection", solution.at(new Point(0.9, 0.4), w));
            print("energy", solution.energy("rest"));
            print("reaction", solution.reaction(w.component(0), mesh.region("top")));
            print("moment", solution.at(new Point(0.3, 0.4), sample -> sample.stress(w, Derivative.XY)));
            print("sensitivity", solver.sensitivity(solution, kernels.signature().parameter("D")).of(s -> s.maximum(w)));
        }
    }

    private static void integrateOneCell(Kernels kernels) {
        Random random = new Random(1);
        Layout layout = new Layout(kernels.signature().fields(), kernels.signature().quadrature());
        Cell cell = new Cell(layout);
        cell.moveTo(Mesh.of(new double[] {0.1, 0, 1, 0.2, 0.3, 0.9}, new int[] {0, 1, 2}), 0);
        Arrays.setAll(cell.unknowns(), i -> random.nextDouble() / 10);
        ElementKernel kernel = kernels.bind(new double[] {2, 0.3, 1, 0}, cell);
        Side side = new Side(layout);
        side.select(1);
        for (double[] numbers : List.of(side.slopes(2), side.slopes(3), side.jumps(2), side.jumps(3), side.penalty(),
                side.momentWeight(), side.heldSlope())) {
            Arrays.setAll(numbers, i -> random.nextDouble());
        }
        int slots = layout.slots().size();
        Arrays.setAll(side.multipliers(), i -> layout.quadrature().modeWeight(i % slots % 2, i / slots));
        double[] state = random.doubles(layout.stateSize()).toArray();
        int size = layout.patchRows() * layout.unknowns();
        weigh("energies", size, kernel::addEnergies);
        weigh("cellResidual", size, kernel::addCellResidual);
        weigh("cellTangent", size, kernel::addCellTangent);
        weigh("cellRate", size, kernel::addCellRate);
        weigh("sideResidual", size, out -> kernel.addSideResidual(side, out));
        weigh("sideTangent", size, out -> kernel.addSideTangent(side, out));
        weigh("sideRate", size, out -> kernel.addSideRate(side, out));
        weigh("sideMoments", size, out -> kernel.addSideMoments(side, out));
        weigh("stiffness", size, out -> kernel.bendingStiffness(2, out));
        weigh("densities", size, out -> kernel.densities(state, out));
        weigh("stresses", size, out -> kernel.stresses(state, out));
        weigh("smoothness", size, out -> kernel.smoothness(state, out));
        print("admissible", kernel.brokenRequirement());
        cell.unknowns()[0] = 1;
        print("inadmissible", kernel.brokenRequirement());
    }

    private static void weigh(String name, int size, Consumer<double[]> kernel) {
        double[] out = new double[size];
        kernel.accept(out);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.cos(i) * out[i];
        }
        print(name, sum);
    }

    private static void print(String name, double value) {
        System.out.println(name + " " + value);
    }
}
