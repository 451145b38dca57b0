package org.pleat.study.internal.cases;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.Generator;
import org.pleat.generator.element.FunctionalProgram;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.form.Signatures;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.FunctionalKernel;
import org.pleat.runtime.kernel.KernelCode;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.Term;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Adjoint;
import org.pleat.runtime.solve.Functional;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.InputException;

/** A design's objective and constraints at one state, with their derivatives. Each integral in them has a generated kernel. */
public final class Objectives {
    /** The values of the expressions at a state, and of what they read there. */
    public static final class Taken {
        private final Solution solution;
        private final Map<Variable, Double> readings = new HashMap<>();
        /** By zone: each integral, and then its derivatives by its variables. */
        private final Map<Variable, double[][]> integrals = new HashMap<>();

        private double[] values = {};

        private Taken(Solution solution) {
            this.solution = solution;
        }

        public double[] values() {
            return values;
        }
    }

    /** @param variables the parameters and the stand-ins of readings that it is differentiated by */
    private record Compiled(Functional functional, List<Scalar> constants, List<Scalar> variables, double divisor) {}

    private record Draft(
            Variable reading,
            FunctionalProgram program,
            List<Scalar> variables,
            Subdomain cells,
            @Nullable Term term,
            double divisor) {}

    private final Model model;
    private final Problem problem;
    private final Measures measures;
    private final Samplers samplers;
    private final List<Scalar> expressions;
    private final List<Variable> needed;
    private final Solver solver;
    private final Map<Variable, Compiled> compiled = new HashMap<>();
    private final Map<Variable, Linearisation> atPoints = new HashMap<>();

    /** In a kernel, a reading is a constant like a parameter. */
    private final Map<Variable, Variable> readingOfStandIn = new HashMap<>();

    private final List<Model.WrittenDerivative> derivatives = new ArrayList<>();

    Objectives(
            Model model,
            Problem problem,
            Measures measures,
            Samplers samplers,
            List<Scalar> expressions,
            Generator generator,
            Solver solver) {
        this.model = model;
        this.problem = problem;
        this.measures = measures;
        this.samplers = samplers;
        this.expressions = expressions;
        this.solver = solver;
        needed = measures.behind(expressions);
        expressions.forEach(expression ->
                derivatives.addAll(new Linearisation(model, samplers, List.of(expression)).derivatives()));
        List<Draft> drafts = new ArrayList<>();
        for (Variable variable : needed) {
            if (reading(variable) instanceof Reading.OverCells integral) {
                drafts.add(draft(variable, integral.quantity(), integral.cells(), null, integral.divisor()));
            } else if (reading(variable) instanceof Reading.OfTerm total) {
                Statement.Support support = total.term().support();
                boolean onCells = support.entities() == Statement.Entities.CELLS;
                drafts.add(draft(
                        variable,
                        total.term().density(),
                        onCells
                                ? problem.roles().cellsOf(support.region(), problem.mesh())
                                : problem.mesh().domain(),
                        onCells ? null : total.term(),
                        1));
            } else if (reading(variable) instanceof Reading.AtPoint value) {
                Linearisation linearisation = new Linearisation(model, samplers, value.expressions());
                atPoints.put(variable, linearisation);
                derivatives.addAll(linearisation.derivatives());
            }
        }
        Iterator<KernelCode> codes =
                generator.load(drafts.stream().map(Draft::program).toList()).iterator();
        for (Draft draft : drafts) {
            compiled.put(
                    draft.reading,
                    new Compiled(
                            solver.functional(
                                    new FunctionalKernel(codes.next(), 1 + draft.variables.size()),
                                    draft.cells,
                                    draft.term),
                            draft.program.constants(),
                            draft.variables,
                            draft.divisor));
        }
    }

    /** Refuses the readings that have no derivative. */
    static void check(Measures measures, CaseParameters parameters, List<Scalar> expressions) {
        for (Variable variable : measures.behind(expressions)) {
            Reading reading = measures.readings().get(variable);
            if (reading instanceof Reading.Extreme extreme) {
                throw new InputException(
                                extreme.place(),
                                "a design cannot use 'minimum' or 'maximum', which have no derivative where the extreme moves")
                        .help("a p-norm such as mean(e^8)^(1/8) is smooth");
            }
            if (reading instanceof Reading.AtPoint value
                    && Traversal.variables(value.coordinates()).stream()
                            .anyMatch(leaf -> parameters.isActive(leaf.variable()))) {
                throw new InputException(value.place(), "a design cannot move the point of 'at'");
            }
        }
    }

    /** Every derivative that has been taken of the measures, for a proof. */
    public List<Model.WrittenDerivative> derivatives() {
        return derivatives;
    }

    public Taken at(Solution solution) {
        Taken taken = new Taken(solution);
        for (Variable variable : needed) {
            Compiled kernel = compiled.get(variable);
            if (kernel == null) {
                taken.readings.put(
                        variable, reading(variable).of(solution, samplers, known(taken, solution.parameters())));
            } else {
                double[][] byZone = kernel.functional.integrate(solution, constants(kernel, taken));
                taken.integrals.put(variable, byZone);
                taken.readings.put(
                        variable,
                        Arrays.stream(byZone).mapToDouble(sums -> sums[0]).sum() / kernel.divisor);
            }
        }
        taken.values = Evaluator.evaluate(expressions, known(taken, solution.parameters()));
        return taken;
    }

    /** Runs the chain rule backwards from one expression through its readings, and solves for the adjoint. */
    public Adjoint differentiate(Taken taken, int expression) {
        Adjoint adjoint = solver.adjoint(taken.solution);
        ToDoubleFunction<Variable> known = known(taken, taken.solution.parameters());
        Map<Variable, Double> weights = new HashMap<>();
        for (Scalar leaf : variablesOf(expressions.get(expression))) {
            add(
                    leaf.variable(),
                    0,
                    Evaluator.evaluate(List.of(model.calculus().derivative(expressions.get(expression), leaf)), known)[
                            0],
                    weights,
                    adjoint);
        }
        for (int k = needed.size() - 1; k >= 0; k--) {
            Variable variable = needed.get(k);
            double weight = weights.getOrDefault(variable, 0.0);
            Compiled kernel = compiled.get(variable);
            if (weight != 0 && kernel != null) {
                adjoint.add(weight / kernel.divisor, kernel.functional, constants(kernel, taken));
                double[][] byZone = requireNonNull(taken.integrals.get(variable));
                for (int zone = 0; zone < byZone.length; zone++) {
                    for (int i = 0; i < kernel.variables.size(); i++) {
                        add(
                                kernel.variables.get(i).variable(),
                                zone,
                                weight / kernel.divisor * byZone[zone][1 + i],
                                weights,
                                adjoint);
                    }
                }
            } else if (weight != 0 && reading(variable) instanceof Reading.AtPoint value) {
                Point point = value.point(problem.mesh(), known);
                int[] cells = problem.mesh().cellsAt(point);
                for (int cell : cells) {
                    adjoint.visit(
                            cell,
                            point,
                            (at, sum) -> requireNonNull(atPoints.get(variable))
                                    .add(
                                            new Location(point),
                                            at,
                                            new double[] {weight / cells.length},
                                            sum,
                                            known,
                                            (inner, slope) -> weights.merge(inner, slope, Double::sum)));
                }
            } else if (reading(variable) instanceof Reading.Reaction reaction) {
                adjoint.add(weight, reaction.component(), reaction.region());
            }
        }
        adjoint.solve();
        return adjoint;
    }

    private void add(Variable by, int zone, double slope, Map<Variable, Double> weights, Adjoint adjoint) {
        Variable variable = readingOfStandIn.getOrDefault(by, by);
        if (variable instanceof Variable.Parameter) {
            adjoint.add(zone, samplers.parameters().handle(variable), slope);
        } else {
            weights.merge(variable, slope, Double::sum);
        }
    }

    private Draft draft(Variable reading, Scalar quantity, Subdomain cells, Model.@Nullable Term term, double divisor) {
        Map<Scalar, Scalar> standIns = new HashMap<>();
        List<Scalar> variables = new ArrayList<>();
        for (Scalar leaf : variablesOf(quantity)) {
            if (!leaf.isUniform()) {
                Variable standIn = new Variable.Parameter("reading " + needed.indexOf(leaf.variable()), 0);
                readingOfStandIn.put(standIn, leaf.variable());
                standIns.put(leaf, model.graph().variable(standIn));
            }
            variables.add(standIns.getOrDefault(leaf, leaf));
        }
        Scalar integrand = Traversal.substitute(List.of(quantity), standIns).get(0);
        WeakForm form = WeakForm.ofFunctional(model, problem.kernels().signature(), integrand, term, variables);
        form.density()
                .residual()
                .forEach((jet, value) -> derivatives.add(
                        new Model.WrittenDerivative(integrand, form.inputs().variable(jet), value)));
        for (int i = 0; i < variables.size(); i++) {
            derivatives.add(new Model.WrittenDerivative(
                    integrand, variables.get(i), form.density().energies().get(1 + i)));
        }
        return new Draft(
                reading,
                FunctionalProgram.of(form),
                variables,
                cells,
                term == null ? null : Signatures.term(term),
                divisor);
    }

    /** The readings and the active parameters in an expression. */
    private List<Scalar> variablesOf(Scalar expression) {
        return Traversal.variables(List.of(expression)).stream()
                .filter(leaf -> leaf.variable() instanceof Variable.Placeholder
                        || samplers.parameters().isActive(leaf.variable()))
                .toList();
    }

    private Function<Parameters, double[]> constants(Compiled kernel, Taken taken) {
        return local -> Evaluator.evaluate(kernel.constants, known(taken, local));
    }

    private ToDoubleFunction<Variable> known(Taken taken, Parameters parameters) {
        return variable -> {
            Double reading = taken.readings.get(readingOfStandIn.getOrDefault(variable, variable));
            return reading != null
                    ? reading
                    : parameters.get(samplers.parameters().handle(variable));
        };
    }

    private Reading reading(Variable variable) {
        return requireNonNull(measures.readings().get(variable));
    }
}
