package org.pleat.generator.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.Input.Operator;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.Notation;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/** States what each derivative of a weak form should be. An entry that the form leaves out is claimed to be zero. */
final class EmittedDerivatives {
    private final WeakForm form;
    private final Graph graph;

    private final Integral integral;

    /** The jets of the unknowns that the integrand mentions, under the name of their tensor, such as {@code grad(y)}. */
    private final Map<String, List<Jet>> tensors = new LinkedHashMap<>();

    private EmittedDerivatives(WeakForm form, Integral integral) {
        this.form = form;
        this.integral = integral;
        graph = form.model().graph();
        Integral source = integral.terms().isEmpty() ? form.density() : integral;
        boolean kinetic = integral.role() == Integral.Role.KINETIC;
        List<Scalar> mentioned = Traversal.variables(source.energies());
        for (int side = 0; side < integral.measure().sides(); side++) {
            for (Field field : form.signature().fields()) {
                for (int order = 0; order <= 2; order++) {
                    for (Layout.Slot slot : form.layout().slots(field)) {
                        for (Derivative derivative : form.layout().jets(order)) {
                            Jet jet = new Jet(slot, derivative, side);
                            if (mentioned.contains(node(jet))
                                    || source.tangent().containsKey(jet)) {
                                String name = Notation.tensor(jet.variable());
                                tensors.computeIfAbsent(
                                                (kinetic ? "rate(" + name + ")" : name) + (side == 0 ? "" : " across"),
                                                unused -> new ArrayList<>())
                                        .add(jet);
                            }
                        }
                    }
                }
            }
        }
    }

    static List<Claim.Group> of(WeakForm form) {
        List<Claim.Group> groups = new ArrayList<>();
        form.integrals().forEach(integral -> new EmittedDerivatives(form, integral).addTo(groups));
        return groups;
    }

    private void addTo(List<Claim.Group> groups) {
        String onRegion =
                integral.measure().isOnRegion() ? "(" + integral.terms().get(0).name() + ")" : null;
        switch (integral.role()) {
            case DENSITY -> addVariations(groups, onRegion == null ? "W" : onRegion);
            case KINETIC -> addSecondOrder(groups, onRegion == null ? "(kinetic energy)" : onRegion);
            case CONSISTENCY -> addMoments(groups, integral);
            case SYMMETRY -> addVariations(groups, "(M·jump)");
            case PENALTY -> addPenalty(groups, integral);
        }
    }

    private void addVariations(List<Claim.Group> groups, String symbol) {
        String once = "d" + symbol + "/d ";
        tensors.forEach((name, jets) -> groups.add(new Claim.Group(
                once + name,
                jets.stream()
                        .map(jet -> Claim.derivative(
                                once + name(jet), entry(integral.residual(), jet), integral.energy(), node(jet)))
                        .toList())));
        addSecondOrder(groups, symbol);
        if (!form.rates().ofParameters().isEmpty()) {
            addStressRates(groups, symbol, integral.energy(), integral.rate());
        }
        tensors.forEach((name, jets) -> addByData(
                groups,
                "d2" + symbol + "/d " + name + " d data",
                List.copyOf(jets),
                integral.energy(),
                (row, datum) -> List.of(new Claim.Summand(graph.one(), List.of(node((Jet) row), datum)))));
    }

    private void addMoments(List<Claim.Group> groups, Integral consistency) {
        Scalar density = form.density().energy();
        List<Operator> jumps = List.copyOf(consistency.residual().keySet());
        groups.add(new Claim.Group(
                "edge moments M",
                jumps.stream()
                        .map(jump -> new Claim(
                                moment(jump), entry(consistency.residual(), jump), density, acrossFacet(jump)))
                        .toList()));
        tensors.forEach((name, jets) -> groups.add(new Claim.Group(
                "dM/d " + name,
                jumps.stream()
                        .flatMap(jump -> jets.stream()
                                .map(jet -> new Claim(
                                        "d(" + moment(jump) + ")/d " + name(jet),
                                        entry(consistency.tangent().get(jump), jet),
                                        density,
                                        acrossFacet(jump, node(jet)))))
                        .toList())));
        addByData(groups, "dM/d data", jumps, density, this::acrossFacet);
        if (!form.rates().ofParameters().isEmpty()) {
            groups.add(new Claim.Group(
                    "dM/d parameters",
                    jumps.stream()
                            .map(jump -> new Claim(
                                    "d(" + moment(jump) + ")/d parameters",
                                    entry(consistency.rate(), jump),
                                    density,
                                    alongRates(acrossFacet(jump))))
                            .toList()));
        }
    }

    private void addByData(
            List<Claim.Group> groups,
            String title,
            List<Operator> rows,
            Scalar function,
            BiFunction<Operator, Scalar, List<Claim.Summand>> reference) {
        List<Claim> claims = new ArrayList<>();
        for (Scalar datum : form.rates().dataIn(function)) {
            Jet column = (Jet) form.inputs().of(datum);
            rows.forEach(row -> claims.add(new Claim(
                    "d(" + row + ")/d " + column,
                    entry(integral.byData().get(row), column),
                    function,
                    reference.apply(row, datum))));
        }
        if (!claims.isEmpty()) {
            groups.add(new Claim.Group(title, claims));
        }
    }

    private void addPenalty(List<Claim.Group> groups, Integral penalty) {
        List<Claim> claims = new ArrayList<>();
        penalty.residual().forEach((jump, flux) -> {
            for (Derivative derivative : form.layout().jets()) {
                Jet jet = new Jet(jump.slot(), derivative);
                claims.add(Claim.derivative(
                        "d(penalty)/d " + name(jet), entry(penalty.tangent().get(jump), jet), flux, node(jet)));
            }
        });
        groups.add(new Claim.Group("the penalty's derivatives", claims));
    }

    private void addStressRates(List<Claim.Group> groups, String symbol, Scalar function, Map<Operator, Scalar> rates) {
        UnaryOperator<String> title = name -> "d2" + symbol + "/d " + name + " d parameters";
        tensors.forEach((name, jets) -> groups.add(new Claim.Group(
                title.apply(name),
                jets.stream()
                        .map(jet -> new Claim(
                                title.apply(name(jet)),
                                entry(rates, jet),
                                function,
                                alongRates(List.of(new Claim.Summand(graph.one(), List.of(node(jet)))))))
                        .toList())));
    }

    /** The rate of a sum of derivatives, as the parameters change at theirs. */
    private List<Claim.Summand> alongRates(List<Claim.Summand> summands) {
        List<Claim.Summand> rate = new ArrayList<>();
        for (Claim.Summand summand : summands) {
            form.rates()
                    .ofParameters()
                    .forEach((parameter, speed) -> rate.add(new Claim.Summand(
                            summand.weight().times(speed),
                            Stream.concat(summand.variables().stream(), Stream.of(parameter))
                                    .toList())));
        }
        return rate;
    }

    private void addSecondOrder(List<Claim.Group> groups, String symbol) {
        String twice = "d2" + symbol + "/d ";
        List<String> names = List.copyOf(tensors.keySet());
        for (String rows : names) {
            for (String columns : names.subList(names.indexOf(rows), names.size())) {
                groups.add(new Claim.Group(
                        twice + rows + " d " + columns,
                        pairs(rows, columns)
                                .map(pair -> {
                                    Jet row = Collections.min(pair);
                                    Jet column = Collections.max(pair);
                                    return Claim.derivative(
                                            twice + name(pair.get(0)) + " d " + name(pair.get(1)),
                                            entry(integral.tangent().get(row), column),
                                            integral.energy(),
                                            node(row),
                                            node(column));
                                })
                                .toList()));
            }
        }
    }

    /** Within one tensor, each pair comes once. */
    private Stream<List<Jet>> pairs(String rows, String columns) {
        return requireNonNull(tensors.get(rows)).stream()
                .flatMap(a -> requireNonNull(tensors.get(columns)).stream()
                        .filter(b -> !rows.equals(columns) || a.compareTo(b) <= 0)
                        .map(b -> List.of(a, b)));
    }

    private static String moment(Operator jump) {
        return "M of " + jump.slot().component();
    }

    /**
     * A curvature κ across a facet adds κ n ⊗ n to the Hessian, and the moment is the derivative by κ. The consistency term
     * has it times minus the cell's share.
     */
    private List<Claim.Summand> acrossFacet(Operator jump, Scalar... further) {
        List<Claim.Summand> summands = new ArrayList<>();
        for (Derivative derivative : form.layout().jets(2)) {
            Scalar weight = form.inputs().variable(new Input.Known(Input.Known.Kind.SHARE, jump.slot()));
            for (int axis : derivative.axes()) {
                weight = weight.times(form.inputs().normal(axis));
            }
            summands.add(new Claim.Summand(
                    weight.negate(),
                    Stream.concat(Stream.of(node(new Jet(jump.slot(), derivative))), Stream.of(further))
                            .toList()));
        }
        return summands;
    }

    private Scalar entry(@Nullable Map<Operator, Scalar> entries, Operator key) {
        return entries == null ? graph.zero() : entries.getOrDefault(key, graph.zero());
    }

    private Scalar node(Jet jet) {
        return integral.role() == Integral.Role.KINETIC
                ? form.inputs().rate(jet)
                : form.inputs().variable(jet);
    }

    private String name(Jet jet) {
        return Notation.of(node(jet).variable(), form.model());
    }
}
