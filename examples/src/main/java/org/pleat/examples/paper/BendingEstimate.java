package org.pleat.examples.paper;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import org.pleat.examples.kernels.MiuraKernels.Params;

/**
 * The paper's estimate of the stiffness under a slight transverse load: the best deflection among the even quartics
 * that meet the curvature constraint and vanish in the middle of the left and right sides.
 */
final class BendingEstimate {
    /** Exact for these polynomials. */
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(3, -0.5, 0.5);

    /** A polynomial in the position from the sheet's centre, by its coefficients of x², y², x⁴, x²y² and y⁴. */
    private record Quartic(double xx, double yy, double xxxx, double xxyy, double yyyy) {
        double value(double x, double y) {
            return (xx + xxxx * x * x + xxyy * y * y) * x * x + (yy + yyyy * y * y) * y * y;
        }

        RealVector hessian(double x, double y) {
            double mixed = 4 * xxyy * x * y;
            return MatrixUtils.createRealVector(new double[] {
                2 * xx + 12 * xxxx * x * x + 2 * xxyy * y * y,
                mixed,
                mixed,
                2 * yy + 12 * yyyy * y * y + 2 * xxyy * x * x
            });
        }
    }

    private BendingEstimate() {}

    /** The load over the mean deflection. */
    static double stiffness(Specimen specimen) {
        double length = specimen.parameters().get(Params.L);
        return specimen.parameters().get(Params.d1) * length * length * coefficient(specimen);
    }

    /** The stiffness in units of d1 L², which depends on the pattern alone. */
    static double coefficient(Specimen specimen) {
        List<Quartic> shapes = allowedShapes(specimen);
        RealMatrix energy = MatrixUtils.createRealMatrix(shapes.size(), shapes.size());
        RealVector work = MatrixUtils.createRealVector(new double[shapes.size()]);
        for (int i = 0; i < shapes.size(); i++) {
            Quartic shape = shapes.get(i);
            work.setEntry(i, mean(specimen, shape::value) - shape.value(specimen.width() / 2, 0));
            for (int j = 0; j < shapes.size(); j++) {
                Quartic other = shapes.get(j);
                energy.setEntry(
                        i, j, mean(specimen, (x, y) -> shape.hessian(x, y).dotProduct(other.hessian(x, y))));
            }
        }
        return 2 / work.dotProduct(new LUDecomposition(energy).getSolver().solve(work));
    }

    /** The shift ψ of the rest state that makes the sheet most compliant. */
    static double softestRestState(Specimen specimen) {
        double[] limits = specimen.parameters().get(Params.angle_limits);
        return new BrentOptimizer(1e-9, 1e-9)
                .optimize(
                        new UnivariateObjectiveFunction(psi -> coefficient(specimen.with(Params.psi, psi))),
                        new SearchInterval(limits[0], limits[1], 0),
                        GoalType.MINIMIZE,
                        new MaxEval(200))
                .getPoint();
    }

    /** To first order the constraint is w,22 λ1′/λ1 + w,11 λ2′/λ2 = 0. */
    private static List<Quartic> allowedShapes(Specimen specimen) {
        double[] rates = specimen.parameters().get(Params.length_rates);
        double ratio = (rates[0] / specimen.width()) / (rates[1] / specimen.height());
        return List.of(new Quartic(ratio, -1, 0, 0, 0), new Quartic(0, 0, ratio / 6, -1, 1 / (6 * ratio)));
    }

    private static double mean(Specimen specimen, DoubleBinaryOperator function) {
        return GAUSS.integrate(
                r -> GAUSS.integrate(s -> function.applyAsDouble(r * specimen.width(), s * specimen.height())));
    }
}
