package org.pleat.runtime.origami;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The origami that a sheet's fields stand for. Each cell is folded to the angle at its middle, and turned and moved with
 * the sheet there. Vertices that cells share are then averaged, which bends and strains the panels a little.
 */
public final class FoldedPattern {
    /**
     * A parallelogram of the pattern.
     *
     * @param corners four vertex numbers, anticlockwise around the sheet's normal
     * @param angle the actuation angle of its cell
     * @param strain the largest relative change in the length of its sides and diagonals
     */
    public record Panel(List<Integer> corners, double angle, double strain) {}

    /**
     * A side of one panel, on the border, or of two.
     *
     * @param foldAngle in radians from flat: positive for a valley, negative for a mountain, and 0 on the border
     */
    public record Edge(int from, int to, boolean border, double foldAngle) {}

    private record Draft(List<Integer> corners, List<Vector3> atRest, double angle) {}

    private static final int[][] AROUND = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

    private final Map<List<Integer>, Integer> numbers = new HashMap<>();
    private final List<List<Vector3>> copies = new ArrayList<>();
    private final List<Vector3> vertices;
    private final List<Panel> panels;
    private final List<Edge> edges;

    private FoldedPattern(Design design, Lattice lattice, Sheet sheet) {
        List<Draft> drafts = new ArrayList<>();
        for (Lattice.Site site : lattice.sites()) {
            sheet.at(site.middle()).ifPresent(state -> drafts.addAll(place(design, site, lattice.scale(), state)));
        }
        vertices = copies.stream()
                .map(all -> all.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / all.size()))
                .toList();
        panels = drafts.stream()
                .map(draft -> new Panel(draft.corners(), draft.angle(), strainOf(draft)))
                .toList();
        edges = findEdges();
    }

    /** Builds the cells of the lattice whose middles lie on the sheet. */
    public static FoldedPattern of(Design design, Lattice lattice, Sheet sheet) {
        return new FoldedPattern(design, lattice, sheet);
    }

    public List<Vector3> vertices() {
        return vertices;
    }

    public List<Panel> panels() {
        return panels;
    }

    public List<Edge> edges() {
        return edges;
    }

    /** How far this is from rigid panels: 0 for a pure mechanism. */
    public double largestPanelStrain() {
        return panels.stream().mapToDouble(Panel::strain).reduce(0, Math::max);
    }

    private List<Draft> place(Design design, Lattice.Site site, double scale, Sheet.State state) {
        Creases rest = design.at(0, site.middle());
        Creases current = design.at(state.angle(), site.middle());
        Frame frame = Frame.of(state, rest, current);
        int[][] numbered = new int[3][3];
        for (int j = -1; j <= 1; j++) {
            for (int i = -1; i <= 1; i++) {
                numbered[i + 1][j + 1] = addCopy(
                        List.of(2 * site.column() + i, 2 * site.row() + j),
                        state.position().plus(frame.turn(current.vertex(i, j)).times(scale)));
            }
        }
        boolean anticlockwise = rest.u().cross(rest.v()).z() > 0;
        List<Draft> drafts = new ArrayList<>();
        for (int[] quarter : AROUND) {
            List<Integer> corners = new ArrayList<>();
            List<Vector3> atRest = new ArrayList<>();
            for (int[] corner : AROUND) {
                int i = quarter[0] + corner[anticlockwise ? 0 : 1];
                int j = quarter[1] + corner[anticlockwise ? 1 : 0];
                corners.add(numbered[i][j]);
                atRest.add(rest.vertex(i - 1, j - 1).times(scale));
            }
            drafts.add(new Draft(List.copyOf(corners), atRest, state.angle()));
        }
        return drafts;
    }

    private int addCopy(List<Integer> place, Vector3 position) {
        int number = numbers.computeIfAbsent(place, unused -> numbers.size());
        if (number == copies.size()) {
            copies.add(new ArrayList<>());
        }
        copies.get(number).add(position);
        return number;
    }

    private double strainOf(Draft draft) {
        double largest = 0;
        for (int a = 0; a < 4; a++) {
            for (int b = 0; b < a; b++) {
                double now =
                        between(draft.corners().get(a), draft.corners().get(b)).length();
                double before =
                        draft.atRest().get(a).minus(draft.atRest().get(b)).length();
                largest = Math.max(largest, Math.abs(now / before - 1));
            }
        }
        return largest;
    }

    private List<Edge> findEdges() {
        Map<List<Integer>, Vector3> normalOnTheLeft = new LinkedHashMap<>();
        for (Panel panel : panels) {
            List<Integer> corners = panel.corners();
            Vector3 normal = between(corners.get(0), corners.get(2)).cross(between(corners.get(1), corners.get(3)));
            for (int k = 0; k < 4; k++) {
                normalOnTheLeft.put(List.of(corners.get(k), corners.get((k + 1) % 4)), normal);
            }
        }
        List<Edge> found = new ArrayList<>();
        normalOnTheLeft.forEach((ends, left) -> {
            int from = ends.get(0);
            int to = ends.get(1);
            Vector3 right = normalOnTheLeft.get(List.of(to, from));
            if (right == null) {
                found.add(new Edge(from, to, true, 0));
            } else if (from < to) {
                double sine = right.cross(left).dot(between(from, to).unit());
                found.add(new Edge(from, to, false, Math.atan2(sine, left.dot(right))));
            }
        });
        return List.copyOf(found);
    }

    private Vector3 between(int from, int to) {
        return vertices.get(to).minus(vertices.get(from));
    }
}
