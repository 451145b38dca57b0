package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.Generator;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.InputException;

/** A case as a design sees it: what is free, what is wanted, and how the parameters follow the free ones. */
public final class DesignCase {
    private final Model model;
    private final Problem problem;
    private final CaseParameters parameters;
    private final Subdomains subdomains;
    private final Measures measures;
    private final FreeVariables free;
    private final DesignSection section;
    private final @Nullable Variable load;

    DesignCase(
            Model model,
            Problem problem,
            CaseParameters parameters,
            Subdomains subdomains,
            Measures measures,
            FreeVariables free,
            DesignSection section,
            @Nullable Variable load) {
        this.model = model;
        this.problem = problem;
        this.parameters = parameters;
        this.subdomains = subdomains;
        this.measures = measures;
        this.free = free;
        this.section = section;
        this.load = load;
    }

    /** Refuses by name what has no adjoint. */
    void activate(Entry root, CaseExpressions expressions) {
        if (problem.hasBounds()) {
            throw new InputException(
                            root.get("bounds").key(),
                            "a design cannot use [bounds], since the objective has no derivative where a bound becomes active")
                    .help("a stiff penalty term in the energy is smooth");
        }
        if (problem.isIncremental()) {
            throw new InputException(
                    section.table().key(),
                    "a design cannot use a model with 'previous', since its derivatives depend on all earlier steps");
        }
        root.find("path")
                .flatMap(path -> path.find("control"))
                .filter(control -> control.is("arc-length"))
                .ifPresent(control -> {
                    throw control.error(
                                    "a design cannot use arc-length control, whose steps differ from design to design")
                            .help("hold a displacement at fixed values, and measure the force");
                });
        parameters.activate(subdomains.followers(free.parameters()));
        List<String> data = free.changingData(model);
        expressions.requireAdjoints(variable -> parameters.isActive(variable)
                || (variable.base() instanceof Variable.Jet jet && data.contains(jet.field())));
        for (Model.FieldEntry field : model.fields()) {
            if (Traversal.variables(field.rest().entries()).stream()
                    .anyMatch(leaf -> parameters.isActive(leaf.variable()))) {
                throw new InputException(
                                field.span(),
                                "the rest value of '" + field.name()
                                        + "' depends on a free parameter, and has no adjoint")
                        .help("make the field a displacement, as the library's shell does");
            }
        }
        Objectives.check(measures, parameters, section.expressions());
    }

    public DesignSection section() {
        return section;
    }

    public List<FreeVariables.Free> free() {
        return free.all();
    }

    public Parameter handle(Variable variable) {
        return parameters.handle(variable);
    }

    /** Generates the kernels of the measures. */
    public Objectives objectives(Generator generator, Solver solver) {
        return new Objectives(model, problem, measures, samplers(), section.expressions(), generator, solver);
    }

    /** Expressions in the measures, taken as a run takes them. */
    public double[] evaluate(List<Scalar> expressions, Solution solution) {
        return measures.evaluate(expressions, solution);
    }

    public List<Targets.Target> targets() {
        return Targets.of(model, measures, section.table().get("minimise"));
    }

    /** An expression of the model at any point. */
    public ToDoubleFunction<Sample> sampler(Scalar expression) {
        return samplers().of(expression, unused -> Double.NaN);
    }

    /** Whether the energy, the objective or a constraint uses a data field's derivatives. */
    public boolean usesGradientOf(Field data) {
        List<Scalar> all =
                new ArrayList<>(model.terms().stream().map(Model.Term::density).toList());
        measures.behind(section.expressions()).stream()
                .map(measures.readings()::get)
                .forEach(reading -> all.addAll(reading.expressions()));
        return Traversal.variables(all).stream()
                .anyMatch(leaf -> leaf.variable().base() instanceof Variable.Jet jet
                        && jet.field().equals(data.name())
                        && jet.order() > 0);
    }

    /** The parameters at a load, which is ignored without a path, and at values of the free ones. */
    public Parameters parametersAt(double value, Map<Variable, Double> values) {
        Map<Variable, Double> fixed = new HashMap<>(values);
        if (load != null) {
            fixed.put(load, value);
        }
        return parameters.resolve(problem.kernels(), fixed);
    }

    /** For each zone, the rates of the parameters as a free one rises at the rate 1. */
    public List<Map<Parameter, Double>> rates(Parameters at, Variable leader) {
        int[] cellOfZone = new int[problem.zones().count()];
        Arrays.fill(cellOfZone, -1);
        for (int cell = 0; cellOfZone.length > 1 && cell < problem.mesh().cellCount(); cell++) {
            cellOfZone[problem.zones().of(cell)] = cell;
        }
        return Arrays.stream(cellOfZone)
                .mapToObj(cell -> subdomains.rates(cell, at, leader))
                .toList();
    }

    /** From now on the simulation has this design, as if its case gave it. */
    public void adopt(Parameters design) {
        free.parameters().forEach(variable -> parameters.pin(variable, design.get(handle(variable))));
        design.data().forEach(parameters::pin);
    }

    private Samplers samplers() {
        return new Samplers(problem.kernels().signature(), parameters);
    }
}
