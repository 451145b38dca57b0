package org.pleat.templates.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The states that the slider moves through, thinned to a budget. */
public final class Frames {
    /** The most bytes that the states take, unless two alone need more. */
    public static final int BUDGET = 6_000_000;

    /** The group of the quantities that are not zero where a bound is active, which the page marks. */
    public static final String ACTIVE_BOUNDS = "Active bounds";

    /** The group of the displacements of the modes of vibration, which the page animates. */
    public static final String VIBRATIONS = "Modes of vibration";

    /** The group of the one vector that takes the flat mesh to its shape at rest. */
    public static final String REST_SHAPE = "Rest shape";

    private static final int MAX_FRAMES = 100;
    private static final int MAX_PATTERN_VERTICES = 15_000;

    /**
     * Something to colour by.
     *
     * @param group the heading under which the page offers it
     * @param shape the tensor's dimensions, none for a scalar
     * @param values by component, the last index running fastest, and then by point
     */
    public record Quantity(String name, String group, List<Integer> shape, double[][] values) {}

    /**
     * A folded pattern of quadrilaterals.
     *
     * @param vertices by axis, then by vertex
     * @param panels four vertices for each, in order round it
     * @param edges two vertices for each
     * @param foldAngles for each edge: positive for a valley, negative for a mountain and 0 for neither
     * @param angles each panel's actuation angle
     * @param strains each panel's strain
     */
    public record Pattern(
            double[][] vertices, int[] panels, int[] edges, double[] foldAngles, double[] angles, double[] strains) {}

    private final DisplayMesh mesh;
    private final int cellCount;
    private final String restShape;
    private final Sampled<String> frames = new Sampled<>(MAX_FRAMES);
    private String legend = "";
    private boolean patternLeftOut;

    /** A mesh in the plane. */
    public Frames(double[] x, double[] y, int[] cells) {
        this(new double[][] {x, y}, cells);
    }

    /**
     * @param axes two or three coordinates of each point
     * @param cells six points for each triangle: its corners anticlockwise, then the midpoint that follows each
     */
    public Frames(double[][] axes, int[] cells) {
        mesh = DisplayMesh.of(axes, cells);
        cellCount = cells.length / 6;
        restShape = "\"count\":" + mesh.points().length + ",\"rest\":["
                + Arrays.stream(axes)
                        .map(axis -> Json.channel(axis, mesh.points()))
                        .collect(Collectors.joining(",")) + "],\"triangles\":" + Json.indices(mesh.triangles());
    }

    /**
     * Adds the next state.
     *
     * @param label what the slider says there
     * @param quantities the same list at each step; the first is the displacement, with three components
     * @param isGraph whether the displacement only plots a scalar, and so has no true size
     * @param omegas the angular frequency of each mode of vibration
     */
    public void add(
            String label,
            double load,
            List<Quantity> quantities,
            boolean isGraph,
            List<Double> omegas,
            @Nullable Pattern pattern) {
        StringJoiner channels = new StringJoiner(",", "[", "]");
        for (Quantity quantity : quantities) {
            double[][] values = quantity.values();
            for (int i = 0; i < values.length; i++) {
                // Mixed second derivatives come in equal pairs.
                boolean repeats = i > 0 && Arrays.equals(values[i], values[i - 1]);
                channels.add(repeats ? "null" : Json.channel(values[i], mesh.points()));
            }
        }
        boolean tooLarge = pattern != null && pattern.vertices()[0].length > MAX_PATTERN_VERTICES;
        patternLeftOut |= tooLarge;
        String frame =
                "{\"label\":" + Json.text(label) + ",\"load\":" + load + ",\"omegas\":" + omegas + ",\"channels\":"
                        + channels + ",\"pattern\":" + (pattern == null || tooLarge ? "null" : json(pattern)) + "}";
        frames.limitTo(Math.max(2, BUDGET / frame.length()));
        frames.add(frame);
        legend = "\"isGraph\":" + isGraph + ",\"quantities\":" + describe(quantities);
    }

    /** All that the page's script needs, safe inside a script element. Empty if there is no state. */
    public String json() {
        if (frames.count() == 0) {
            return "";
        }
        return "{" + restShape + "," + legend + ",\"frames\":[\n" + String.join(",\n", frames.items()) + "]}";
    }

    /** Sentences that say what was left out. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (mesh.merged()) {
            notes.add("To keep this page light, the mesh's " + cellCount + " cells are drawn as "
                    + mesh.triangles().length / 3 + " triangles. The VTU files have them all.");
        }
        if (frames.isThinned()) {
            notes.add("The slider has " + frames.items().size() + " of the " + frames.count()
                    + " states. The VTU files have them all.");
        }
        if (patternLeftOut) {
            notes.add("The folded pattern is left out, since it has more than " + MAX_PATTERN_VERTICES
                    + " vertices. The OBJ and FOLD files have it.");
        }
        return notes;
    }

    private static String describe(List<Quantity> quantities) {
        StringJoiner list = new StringJoiner(",", "[", "]");
        for (Quantity quantity : quantities) {
            list.add("{\"name\":" + Json.text(quantity.name()) + ",\"group\":" + Json.text(quantity.group())
                    + ",\"shape\":" + quantity.shape() + "}");
        }
        return list.toString();
    }

    private static String json(Pattern pattern) {
        double[][] vertices = pattern.vertices();
        return "{\"count\":" + vertices[0].length + ",\"vertices\":[" + Json.channel(vertices[0]) + ","
                + Json.channel(vertices[1]) + "," + Json.channel(vertices[2]) + "],\"panels\":"
                + Json.indices(pattern.panels()) + ",\"edges\":" + Json.indices(pattern.edges()) + ",\"foldAngles\":"
                + Json.channel(pattern.foldAngles()) + ",\"angles\":" + Json.channel(pattern.angles())
                + ",\"strains\":" + Json.channel(pattern.strains()) + "}";
    }
}
