package org.pleat.runtime.kernel;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/** Quadrature on the unit tetrahedron, with positive weights that sum to 1. A point is its weight, and then its coordinates. */
final class TetrahedronRules {
    private TetrahedronRules() {}

    /** Hammer's rule of 4 points, Walkington's of 14 and Keast's of 24, and beyond degree 6 Stroud's conical product. */
    static List<double[]> of(int degree) {
        List<double[]> points = new ArrayList<>();
        if (degree == 1) {
            addCorners(points, 1, 0.25);
        } else if (degree == 2) {
            addCorners(points, 0.25, (5 - Math.sqrt(5)) / 20);
        } else if (degree <= 5) {
            addCorners(points, 0.11268792571801585, 0.3108859192633006);
            addCorners(points, 0.07349304311636196, 0.09273525031089122);
            double a = 0.04550370412564965;
            addOrbit(points, 0.042546020777081466, a, a, 0.5 - a, 0.5 - a);
        } else if (degree == 6) {
            addCorners(points, 0.039922750258167494, 0.21460287125915203);
            addCorners(points, 0.010077211055320643, 0.04067395853461135);
            addCorners(points, 0.055357181543654724, 0.3223378901422755);
            double a = 0.06366100187501753;
            double b = 0.2696723314583158;
            addOrbit(points, 27.0 / 560, a, a, b, 1 - 2 * a - b);
        } else {
            addConicalProduct(points, degree);
        }
        return points;
    }

    private static void addCorners(List<double[]> points, double weight, double a) {
        addOrbit(points, weight, a, a, a, 1 - 3 * a);
    }

    /** Each distinct order of four barycentric coordinates. */
    private static void addOrbit(List<double[]> points, double weight, double... barycentric) {
        IntStream.range(0, 64)
                .mapToObj(n -> List.of(n / 16, n / 4 % 4, n % 4))
                .filter(order -> new HashSet<>(order).size() == 3)
                .map(order -> order.stream().map(k -> barycentric[k]).toList())
                .distinct()
                .forEach(at -> points.add(new double[] {weight, at.get(0), at.get(1), at.get(2)}));
    }

    /** Gauss's rules on the cube, collapsed. */
    private static void addConicalProduct(List<double[]> points, int degree) {
        for (double[] u : gauss(degree + 2)) {
            for (double[] v : gauss(degree + 1)) {
                for (double[] w : gauss(degree)) {
                    points.add(new double[] {
                        6 * u[0] * v[0] * w[0] * (1 - u[1]) * (1 - u[1]) * (1 - v[1]),
                        u[1],
                        (1 - u[1]) * v[1],
                        (1 - u[1]) * (1 - v[1]) * w[1]
                    });
                }
            }
        }
    }

    private static List<double[]> gauss(int degree) {
        return IntStream.rangeClosed(0, degree / 2)
                .mapToObj(i -> Quadrature.gaussPoint(degree / 2 + 1, i))
                .toList();
    }
}
