package org.pleat.study.internal.derive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pleat.generator.explain.FieldJet;
import org.pleat.generator.form.Jet;
import org.pleat.generator.form.WeakForm;
import org.pleat.templates.typeset.Drawing;
import org.pleat.templates.typeset.Drawing.Patch;
import org.pleat.templates.typeset.Drawing.Tone;
import org.pleat.templates.typeset.Prose;

/** Which second derivatives of the density the kernels compute, as a picture. */
final class TangentSection {
    private static final double LARGEST_SQUARE = 11;
    private static final double LARGEST_PICTURE = 300;
    private static final double GRID_SHARE = 0.1;

    private TangentSection() {}

    /** The entries of a field's jet that the density has a derivative by. */
    static List<Jet> stressedEntries(FieldJet group, WeakForm form) {
        return form.density().residual().keySet().stream()
                .map(Jet.class::cast)
                .filter(jet -> jet.variable().field().equals(group.field().text())
                        && jet.variable().order() == group.order())
                .toList();
    }

    static void write(Page page, WeakForm form, List<FieldJet> stressed) {
        int size = form.density().residual().size();
        int computed =
                form.density().tangent().values().stream().mapToInt(Map::size).sum();
        page.section("Tangent");
        page.say(
                "Newton's method needs the second derivatives of {} by the {} that it depends on. Their matrix is symmetric."
                        + " The kernels compute {} of the {} entries in its upper triangle{}.",
                page.symbols().density(),
                size == 1 ? "one number" : size + " numbers",
                computed < size * (size + 1) / 2 ? computed : "all",
                size * (size + 1) / 2,
                computed < size * (size + 1) / 2 ? "; the others vanish identically" : "");
        double square = Math.min(LARGEST_SQUARE, LARGEST_PICTURE / size);
        List<List<Jet>> groups =
                stressed.stream().map(group -> stressedEntries(group, form)).toList();
        page.figure(
                stressed.stream().map(FieldJet::symbol).toList(),
                (row, column) -> block(form, groups.get(row), groups.get(column), square),
                Prose.plain(
                        "The sparsity of the tangent at a point. Dark entries are computed. Within a block, the entries go"
                                + " by component, and then by direction: ascending for a gradient, and 11, 12, 22 for a second gradient."));
    }

    private static Drawing block(WeakForm form, List<Jet> rows, List<Jet> columns, double square) {
        double width = columns.size() * square;
        double height = rows.size() * square;
        double gap = GRID_SHARE * square;
        List<Patch> patches = new ArrayList<>(List.of(new Patch(0, 0, width, height, Tone.GROUND)));
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < columns.size(); column++) {
                if (isComputed(form, rows.get(row), columns.get(column))) {
                    double bottom = height - (row + 1) * square + gap / 2;
                    patches.add(new Patch(column * square + gap / 2, bottom, square - gap, square - gap, Tone.INK));
                }
            }
        }
        return new Drawing(width, height, patches, List.of(), List.of());
    }

    /** The form holds only one of each pair of symmetric entries. */
    private static boolean isComputed(WeakForm form, Jet a, Jet b) {
        var tangent = form.density().tangent();
        return requireNonNull(tangent.get(a)).containsKey(b)
                || requireNonNull(tangent.get(b)).containsKey(a);
    }
}
