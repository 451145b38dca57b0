package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.pleat.generator.explain.Expression;
import org.pleat.generator.explain.FieldJet;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.WeakForm;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;
import org.pleat.templates.typeset.Prose;

/** The equations that the solver satisfies: the cells' terms, the jump terms of the fields that bend, and the loads. */
final class WeakFormSection {

    private static final Box DELTA = Box.of(Kind.ITALIC, "δ");
    private static final Box DOMAIN = Box.of(Kind.UPRIGHT, "Ω");
    private static final Box BOUNDARY = Box.row(Box.PARTIAL, DOMAIN);
    private static final Box INTERIOR_EDGES = Box.of(Kind.UPRIGHT, "ℰ").sub(Box.of(Kind.UPRIGHT, "int"));
    private static final Box HELD_EDGES = Box.of(Kind.UPRIGHT, "ℰ").sub(Box.of(Kind.UPRIGHT, "held"));

    private final Page page;
    private final WeakForm form;
    private final Box cell;
    private final Box edge;
    private final Box normal;
    private final Box penalty;

    // These symbols take a field as their subscript.
    private final String load;
    private final String traction;
    private final String couple;
    private final String heldSlope;
    private final String moment;

    WeakFormSection(Page page, WeakForm form) {
        this.page = page;
        this.form = form;
        Symbols symbols = page.symbols();
        cell = symbols.introduce(0, "T", "tau");
        edge = symbols.introduce(0, "E", "gamma", "Gamma");
        normal = symbols.normal();
        penalty = symbols.introduce(0, "alpha", "eta", "beta");
        load = symbols.reserve("b", "f");
        traction = symbols.reserve("t", "h");
        couple = symbols.reserve("m", "mu");
        heldSlope = symbols.reserve("g", "sigma");
        moment = symbols.moment();
    }

    /** @param stressed the jets that the density has a derivative by */
    void write(List<FieldJet> stressed) {
        List<Expression> fields =
                stressed.stream().map(FieldJet::field).distinct().toList();
        List<FieldJet> bending =
                stressed.stream().filter(jet -> jet.order() == 2).toList();
        page.section("Weak form");
        page.say(
                "For all test functions {} that vanish where the values are held, a solution satisfies",
                fields.stream().map(this::test).toList());
        List<Box> work = stressed.stream()
                .map(jet -> variation(page.symbols().density(), jet))
                .toList();
        List<Box> left = new ArrayList<>(List.of(
                bending.isEmpty() ? integral(DOMAIN, work, "A") : Box.row(sum(cell), integral(cell, work, "A"))));
        bending.forEach(jet ->
                left.addAll(List.of(Box.MINUS, edgeTerm(jet.field(), true), Box.MINUS, edgeTerm(jet.field(), false))));
        boolean symmetric = form.integral(Integral.Role.SYMMETRY).isPresent();
        if (symmetric) {
            bending.forEach(jet -> left.addAll(
                    List.of(Box.MINUS, mirrorTerm(jet.field(), true), Box.MINUS, mirrorTerm(jet.field(), false))));
        }
        page.display(List.of(Box.equation(Box.row(left), loads(fields, bending))));
        Prose loads = Prose.of(
                "The load per area on {} is {} and its traction is {}{}",
                page.set(fields.get(0)),
                own(load, fields.get(0)),
                own(traction, fields.get(0)),
                fields.size() > 1 ? ", and likewise for the other fields" : "");
        if (bending.isEmpty()) {
            page.say("{}. The energy has no second derivatives, so there are no jump terms.", loads);
            return;
        }
        Expression bent = bending.get(0).field();
        page.say(
                "{}; {} is a moment on the boundary. The first sum is over the cells. The slope {} jumps across the interior"
                        + " edges {}, and is held at {} on the boundary edges {}. With the outward normal {} of a cell,"
                        + " the bending moment on its side is",
                loads,
                own(couple, bent),
                slope(page.set(bent)),
                INTERIOR_EDGES,
                own(heldSlope, bent),
                HELD_EDGES,
                normal);
        page.display(bending.stream().map(this::momentOf).toList());
        if (symmetric) {
            page.say("and its variation is");
            page.display(bending.stream()
                    .map(jet -> variationOf(jet.field(), stressed))
                    .toList());
        }
        Box dot = Box.sign("·");
        page.say(
                "The average {} is the mean over an edge's two cells. The jump {} is the sum over them, each with its own"
                        + " normal. The penalty is {}, and {} the edge's length. {}",
                dot.fenced("{}"),
                dot.fenced("⟦⟧"),
                penalty,
                edge.fenced("||"),
                symmetric
                        ? "This is the symmetric interior-penalty scheme: it is the gradient of a discrete energy, so its assembled tangent is symmetric, and takes third derivatives of the density."
                        : "This is the incomplete interior-penalty scheme: it is not the gradient of an energy, so its assembled tangent is unsymmetric.");
    }

    /** One term of the variation of a function f, such as ∂f/∂∇u · ∇δu. */
    private Box variation(Box function, FieldJet jet) {
        Box gradients = Box.row(Collections.nCopies(jet.order(), Box.NABLA));
        return Box.row(
                page.typesetter().derivative(function, jet.symbol()),
                times(jet.symbol()),
                gradients,
                test(jet.field()));
    }

    private Box edgeTerm(Expression field, boolean interior) {
        Box bending = own(moment, field);
        Box flux = Box.row(
                interior ? bending.fenced("{}") : bending,
                Box.MINUS,
                penalty.over(edge.fenced("||")),
                Box.GAP,
                misfit(field, interior));
        Box tested = interior ? slope(test(field)).fenced("⟦⟧") : slope(test(field));
        return overEdges(interior, Box.row(flux.fenced("()"), times(field), tested));
    }

    /** What the symmetric scheme adds: the moment's term with the solution and the test function exchanged. */
    private Box mirrorTerm(Expression field, boolean interior) {
        Box varied = Box.row(DELTA, own(moment, field));
        return overEdges(
                interior, Box.row(interior ? varied.fenced("{}") : varied, times(field), misfit(field, interior)));
    }

    private Box misfit(Expression field, boolean interior) {
        Box actual = slope(page.set(field));
        return interior
                ? actual.fenced("⟦⟧")
                : Box.row(actual, Box.MINUS, own(heldSlope, field)).fenced("()");
    }

    private Box overEdges(boolean interior, Box integrand) {
        return Box.row(
                sum(Box.row(edge, Box.sign("∈"), interior ? INTERIOR_EDGES : HELD_EDGES)),
                integral(edge, List.of(integrand), "s"));
    }

    private Box variationOf(Expression field, List<FieldJet> stressed) {
        List<Input.Operator> causes =
                form.integral(Integral.Role.CONSISTENCY).orElseThrow().tangent().entrySet().stream()
                        .filter(entry ->
                                entry.getKey().slot().component().field().name().equals(field.text()))
                        .flatMap(entry -> entry.getValue().keySet().stream())
                        .toList();
        List<Box> shares = stressed.stream()
                .filter(jet -> !Collections.disjoint(causes, TangentSection.stressedEntries(jet, form)))
                .map(jet -> variation(own(moment, field), jet))
                .toList();
        return Box.equation(Box.row(DELTA, own(moment, field)), Box.sum(shares));
    }

    private Box loads(List<Expression> fields, List<FieldJet> bending) {
        List<Box> inside = fields.stream()
                .map(field -> Box.row(own(load, field), times(field), test(field)))
                .toList();
        List<Box> around = Stream.concat(
                        fields.stream().map(field -> Box.row(own(traction, field), times(field), test(field))),
                        bending.stream()
                                .map(FieldJet::field)
                                .map(field -> Box.row(own(couple, field), times(field), slope(test(field)))))
                .toList();
        return Box.row(integral(DOMAIN, inside, "A"), Box.PLUS, integral(BOUNDARY, around, "s"));
    }

    private Box momentOf(FieldJet jet) {
        Box dyad = Box.row(normal, page.typesetter().sign(0), normal).fenced("()");
        Box stress = page.typesetter().derivative(page.symbols().density(), jet.symbol());
        return Box.equation(
                own(moment, jet.field()), Box.row(stress, page.typesetter().sign(2), dyad));
    }

    /** The product sign that fully contracts two tensors of this shape. */
    private Box times(Expression like) {
        return like.rank() == 0 ? Box.GAP : page.typesetter().sign(like.rank());
    }

    private Box own(String name, Expression field) {
        return page.symbols().of(name, field.rank()).sub(page.symbols().of(field.text(), 0));
    }

    private Box test(Expression field) {
        return Box.row(DELTA, page.set(field));
    }

    private Box slope(Box function) {
        return Box.row(Box.PARTIAL.sub(normal), function);
    }

    private static Box sum(Box range) {
        return Box.row(Box.of(Kind.LARGE, "∑").sub(range), Box.GAP);
    }

    private static Box integral(Box domain, List<Box> terms, String measure) {
        Box sign = Box.of(Kind.LARGE, "∫").sub(domain);
        Box integrand = terms.size() > 1 ? Box.sum(terms).fenced("()") : terms.get(0);
        return Box.row(sign, Box.GAP, integrand, Box.GAP, Box.of(Kind.UPRIGHT, "d"), Box.of(Kind.ITALIC, measure));
    }
}
