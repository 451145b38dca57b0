package org.pleat.generator.verify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.Rates;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.model.Field;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;

/** States what each derivative of a weak form should be. An entry that the form leaves out is claimed to be zero. */
final class EmittedDerivatives {
    private final WeakForm form;
    private final Graph graph;

    /** The jets that the density mentions, under the name of their tensor, such as {@code grad(y)}. */
    private final Map<String, List<Jet>> tensors = new LinkedHashMap<>();

    EmittedDerivatives(WeakForm form) {
        this.form = form;
        graph = form.model().graph();
        Set<Jet> used = new TreeSet<>(form.stresses().keySet());
        Traversal.variables(List.of(form.density())).stream()
                .filter(Scalar::dependsOnFields)
                .forEach(leaf -> used.add(requireNonNull(form.jets().get(leaf))));
        for (Field field : form.signature().fields()) {
            for (int order = 0; order <= 2; order++) {
                for (Jet jet : used) {
                    if (jet.slot().component().field().equals(field)
                            && jet.derivative().order() == order) {
                        tensors.computeIfAbsent(Notation.tensor(jet.variable()), name -> new ArrayList<>())
                                .add(jet);
                    }
                }
            }
        }
    }

    List<Claim.Group> groups() {
        List<Claim.Group> groups = new ArrayList<>();
        addTwoOrders(groups, "W", form.density(), form.stresses(), form.tangent());
        List<Slot> bending = form.layout().bendingSlots();
        if (!bending.isEmpty()) {
            groups.add(new Claim.Group(
                    "edge moments M", bending.stream().map(this::moment).toList()));
            tensors.forEach((name, jets) -> groups.add(new Claim.Group(
                    "dM/d " + name,
                    bending.stream()
                            .flatMap(slot -> jets.stream().map(jet -> momentTangent(slot, jet)))
                            .toList())));
        }
        form.edgeWork()
                .ifPresent(work -> addTwoOrders(groups, "(M·jump)", work.work(), work.stresses(), work.tangent()));
        if (!form.rates().ofParameters().isEmpty()) {
            addRates(groups);
        }
        return groups;
    }

    private void addRates(List<Claim.Group> groups) {
        Rates rates = form.rates();
        addStressRates(groups, "W", form.density(), rates.stresses());
        if (!rates.moments().isEmpty()) {
            List<Claim> claims = new ArrayList<>();
            rates.moments()
                    .forEach((slot, rate) -> claims.add(new Claim(
                            "d(M of " + slot.component() + ")/d parameters",
                            rate,
                            form.density(),
                            alongRates(acrossSide(slot)))));
            groups.add(new Claim.Group("dM/d parameters", claims));
        }
        form.edgeWork().ifPresent(work -> addStressRates(groups, "(M·jump)", work.work(), rates.workStresses()));
    }

    private void addStressRates(List<Claim.Group> groups, String symbol, Scalar function, Map<Jet, Scalar> rates) {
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

    private void addTwoOrders(
            List<Claim.Group> groups,
            String symbol,
            Scalar function,
            Map<Jet, Scalar> first,
            Map<Jet, SortedMap<Jet, Scalar>> second) {
        String once = "d" + symbol + "/d ";
        String twice = "d2" + symbol + "/d ";
        tensors.forEach((name, jets) -> groups.add(new Claim.Group(
                once + name,
                jets.stream()
                        .map(jet -> Claim.derivative(once + name(jet), entry(first, jet), function, node(jet)))
                        .toList())));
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
                                            entry(second.get(row), column),
                                            function,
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

    private Claim moment(Slot slot) {
        return new Claim(
                "M of " + slot.component(), requireNonNull(form.moments().get(slot)), form.density(), acrossSide(slot));
    }

    private Claim momentTangent(Slot slot, Jet jet) {
        return new Claim(
                "d(M of " + slot.component() + ")/d " + name(jet),
                entry(form.momentTangent().get(slot), jet),
                form.density(),
                acrossSide(slot, node(jet)));
    }

    /** A curvature κ across a side adds κ n ⊗ n to the Hessian, and the moment is the derivative by κ. */
    private List<Claim.Summand> acrossSide(Slot slot, Scalar... further) {
        Scalar across = form.normal().get(0);
        Scalar up = form.normal().get(1);
        Map<Derivative, Scalar> weights = new EnumMap<>(Map.of(
                Derivative.XX, across.times(across), Derivative.XY, across.times(up), Derivative.YY, up.times(up)));
        return weights.entrySet().stream()
                .map(weight -> new Claim.Summand(
                        weight.getValue(),
                        Stream.concat(Stream.of(node(new Jet(slot, weight.getKey()))), Stream.of(further))
                                .toList()))
                .toList();
    }

    private Scalar entry(@Nullable Map<Jet, Scalar> entries, Jet jet) {
        return entries == null ? graph.zero() : entries.getOrDefault(jet, graph.zero());
    }

    private Scalar node(Jet jet) {
        return graph.variable(jet.variable());
    }

    private String name(Jet jet) {
        return Notation.of(jet.variable(), form.model());
    }
}
