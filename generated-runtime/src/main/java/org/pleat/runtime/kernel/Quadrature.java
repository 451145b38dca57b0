package org.pleat.runtime.kernel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.ReferenceCell;

/**
 * The rules for cells and for their sides that integrate polynomials up to one degree exactly. The weights of each sum
 * to 1. They are symmetric, so no result depends on how a mesh numbers its vertices, except on a tetrahedron beyond degree 6.
 */
public final class Quadrature {
    public static final int MAX_DEGREE = 12;

    /**
     * The rules of Strang and Fix, Radon, Dunavant, and Xiao and Gimbutas, by degree. A row is an orbit of points: its
     * weight, then no barycentric coordinate for the centre, one that stands twice, or two different ones.
     */
    private static final Map<Integer, double[][]> ORBITS = Map.of(
            1,
            new double[][] {{1}},
            2,
            new double[][] {{1.0 / 3, 1.0 / 6}},
            4,
            new double[][] {{0.10995174365532187, 0.09157621350977074}, {0.22338158967801147, 0.4459484909159649}},
            5,
            new double[][] {
                {0.225}, {0.12593918054482714, 0.10128650732345634}, {0.1323941527885062, 0.4701420641051151}
            },
            6,
            new double[][] {
                {0.05084490637020682, 0.06308901449150223},
                {0.11678627572637937, 0.24928674517091043},
                {0.08285107561837357, 0.053145049844816945, 0.3103524510337844}
            },
            8,
            new double[][] {
                {0.14431560767778717},
                {0.10321737053471824, 0.1705693077517602},
                {0.09509163426728462, 0.4592925882927232},
                {0.03245849762319808, 0.05054722831703098},
                {0.027230314174434996, 0.008394777409957609, 0.2631128296346381}
            },
            10,
            new double[][] {
                {0.0836148743739739},
                {0.009792590498418302, 0.4951734598011705},
                {0.006385359230118654, 0.019139415242841237},
                {0.07863376974637727, 0.1844850126852465},
                {0.07524732796854398, 0.42823482094371884},
                {0.02896228146325634, 0.034723620482327446, 0.13373475510086916},
                {0.0387390490860189, 0.037582727341191655, 0.3266931362813369}
            },
            12,
            new double[][] {
                {0.06254121319590254, 0.2714625070149262},
                {0.02848605206887767, 0.10925782765935504},
                {0.0499183349280606, 0.44011164865859287},
                {0.024266838081452313, 0.4882037509455414},
                {0.00793164250997357, 0.024646363436335486},
                {0.04322736365941422, 0.11629601967792666, 0.25545422863851813},
                {0.015083677576511552, 0.021382490256170852, 0.12727971723358875},
                {0.021783585038607542, 0.023034156355267045, 0.29165567973834045}
            });

    private final int dimension;
    private final List<double[]> cellPoints = new ArrayList<>();
    private final List<double[]> sidePoints = new ArrayList<>();

    /** Those of a triangle. */
    public Quadrature(int degree) {
        this(degree, 2);
    }

    @Internal
    public Quadrature(int degree, int dimension) {
        this.dimension = dimension;
        if (degree < 1 || degree > MAX_DEGREE) {
            throw new IllegalArgumentException(
                    "the quadrature degree must be from 1 to " + MAX_DEGREE + ", not " + degree);
        }
        for (double[] orbit : requireNonNull(ORBITS.get(ORBITS.containsKey(degree) ? degree : degree + 1))) {
            addOrbit(orbit);
        }
        int count = degree / 2 + 1;
        for (int i = 0; i < count; i++) {
            sidePoints.add(gaussPoint(count, i));
        }
        if (dimension == 3) {
            sidePoints.clear();
            sidePoints.addAll(cellPoints);
            cellPoints.clear();
            cellPoints.addAll(TetrahedronRules.of(degree));
        }
    }

    public int cellPoints() {
        return cellPoints.size();
    }

    public double cellWeight(int point) {
        return cellPoints.get(point)[0];
    }

    /** A reference coordinate, from {@code axis} 0, of a cell point. */
    public double cellCoordinate(int point, int axis) {
        return cellPoints.get(point)[1 + axis];
    }

    public int sidePoints() {
        return sidePoints.size();
    }

    public double sideWeight(int point) {
        return sidePoints.get(point)[0];
    }

    /** How far a point lies along a side, from 0 at the lower corner to 1 at the higher. */
    public double sideFraction(int point) {
        return sidePoints.get(point)[1];
    }

    /** A reference coordinate, from {@code axis} 0, of a point on a side. */
    public double sideCoordinate(int side, int point, int axis) {
        double[] along = sidePoints.get(point);
        for (int k = 0; k < dimension; k++) {
            if (ReferenceCell.of(dimension).facetVertex(side, k) == axis + 1) {
                return k > 0 ? along[k] : 1 - along[1] - (dimension == 3 ? along[2] : 0);
            }
        }
        return 0;
    }

    /**
     * The weight of a side's point in the projection on a <em>mode</em>: the Legendre polynomial of that degree, scaled
     * to a mean square of 1 along the side.
     */
    public double modeWeight(int mode, int point) {
        return sideWeight(point) * mode(mode, point);
    }

    /** The value of a {@linkplain #modeWeight mode} at a side's point. */
    @Internal
    public double mode(int mode, int point) {
        return Math.sqrt(2 * mode + 1) * legendre(mode, 2 * sideFraction(point) - 1);
    }

    private void addOrbit(double[] orbit) {
        double a = orbit.length > 1 ? orbit[1] : 1.0 / 3;
        double b = orbit.length > 2 ? orbit[2] : a;
        double c = 1 - a - b;
        double[][] points = {{a, b}, {b, c}, {c, a}, {b, a}, {c, b}, {a, c}};
        for (int i = 0; i < orbit.length * (orbit.length + 1) / 2; i++) {
            cellPoints.add(new double[] {orbit[0], points[i][0], points[i][1]});
        }
    }

    /** Its weight, and its place from 0 to 1. */
    static double[] gaussPoint(int count, int index) {
        double t = -Math.cos(Math.PI * (index + 0.75) / (count + 0.5));
        double slope = 1;
        for (int iteration = 0; iteration < 8; iteration++) {
            slope = count * (t * legendre(count, t) - legendre(count - 1, t)) / (t * t - 1);
            t -= legendre(count, t) / slope;
        }
        return new double[] {1 / ((1 - t * t) * slope * slope), (1 + t) / 2};
    }

    private static double legendre(int degree, double t) {
        double previous = 0;
        double current = 1;
        for (int n = 1; n <= degree; n++) {
            double next = ((2 * n - 1) * t * current - (n - 1) * previous) / n;
            previous = current;
            current = next;
        }
        return current;
    }
}
