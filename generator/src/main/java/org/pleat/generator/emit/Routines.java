package org.pleat.generator.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Layout;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** All the pointwise routines of a weak form. */
record Routines(
        Routine densities,
        Routine stresses,
        Routine smoothness,
        Routine restValues,
        Routine requirements,
        Routine nodalRequirements,
        Routine bendingStiffness,
        Integrand cellResidual,
        Integrand cellTangent,
        Integrand moments,
        Integrand momentTangent,
        Integrand workResidual,
        Integrand workTangent,
        Integrand cellRate,
        Integrand momentRates,
        Integrand workRate) {

    static Routines of(WeakForm form) {
        Model model = form.model();
        Scalar zero = model.graph().zero();
        List<Model.Term> terms = model.terms();
        List<Model.Requirement> requirements = model.requirements();
        List<Layout.Slot> slots = form.layout().slots();
        List<Routine.Output> stresses = new ArrayList<>();
        form.stresses()
                .forEach((jet, stress) ->
                        stresses.add(new Routine.Output("out[" + jet.index() + "]", stress, "dW/d(" + jet + ")")));
        return new Routines(
                Routine.listing(
                        "densities",
                        "The terms of the density.",
                        terms.stream().map(Model.Term::density).toList(),
                        i -> terms.get(i).name()),
                new Routine(
                        "stresses",
                        "The density's derivatives by the jets.",
                        List.of(Routine.STATE, Routine.OUT),
                        false,
                        stresses),
                Routine.listing(
                        "smoothness",
                        "Whether each term can be differentiated twice.",
                        flags(form.smoothness()),
                        i -> terms.get(i).name()),
                Routine.listing(
                        "restValues",
                        "The fields at rest.",
                        model.fields().stream()
                                .flatMap(field -> field.rest().entries().stream())
                                .toList(),
                        i -> slots.get(i).component().toString()),
                Routine.listing(
                        "requirements",
                        "Whether each requirement holds.",
                        flags(requirements.stream()
                                .map(Model.Requirement::condition)
                                .toList()),
                        i -> requirements.get(i).span().fileAndLine()),
                Routine.listing(
                        "nodalRequirements",
                        "The same for those that use no derivative, and so have a meaning at nodes.",
                        flags(requirements.stream()
                                .map(requirement -> atNodes(requirement.condition()))
                                .toList()),
                        i -> requirements.get(i).span().fileAndLine()),
                Routine.listing(
                        "bendingStiffness",
                        "A bound on each moment's growth with the curvature across a side.",
                        slots.stream()
                                .map(slot -> slot.component().field().bends() ? form.bendingStiffness(slot) : zero)
                                .toList(),
                        i -> slots.get(i).component().toString()),
                Integrand.cellResidual(form),
                Integrand.cellTangent(form),
                Integrand.moments(form),
                Integrand.momentTangent(form),
                Integrand.workResidual(form),
                Integrand.workTangent(form),
                Integrand.cellRate(form),
                Integrand.momentRates(form),
                Integrand.workRate(form));
    }

    List<Integrand> integrands() {
        return List.of(
                cellResidual,
                cellTangent,
                moments,
                momentTangent,
                workResidual,
                workTangent,
                cellRate,
                momentRates,
                workRate);
    }

    /** Those that the model needs: one without second derivatives has no use for moments. */
    List<Routine> needed() {
        List<Routine> all =
                new ArrayList<>(List.of(densities, stresses, cellResidual.routine(), cellTangent.routine()));
        if (moments.stride() > 0) {
            all.addAll(List.of(moments.routine(), momentTangent.routine(), bendingStiffness));
        }
        Stream.of(workResidual, workTangent, cellRate, momentRates, workRate)
                .filter(optional -> optional.stride() > 0)
                .forEach(present -> all.add(present.routine()));
        all.addAll(requirements.outputs().isEmpty() ? List.of() : List.of(requirements, nodalRequirements));
        all.addAll(List.of(smoothness, restValues));
        return all;
    }

    private static List<Scalar> flags(List<Scalar> conditions) {
        return conditions.stream()
                .map(c ->
                        c.graph().apply(Op.SELECT, c, c.graph().one(), c.graph().zero()))
                .toList();
    }

    private static Scalar atNodes(Scalar condition) {
        boolean usesDerivative = Traversal.variables(List.of(condition)).stream()
                .anyMatch(leaf -> leaf.variable() instanceof Variable.Jet jet && jet.order() > 0);
        return usesDerivative ? condition.graph().apply(Op.TRUE) : condition;
    }
}
