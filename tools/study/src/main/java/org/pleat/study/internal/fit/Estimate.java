package org.pleat.study.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.pleat.runtime.text.Numbers;

/** Fitted values and how certain they are, if the errors of the data are independent and alike within a column. */
record Estimate(
        List<String> names, double[] values, double[] standardErrors, double[][] correlations, List<String> warnings) {
    /** A combination of parameters that moves the curves less than this, beside each of them alone, is lost in rounding. */
    private static final double BLIND = 1e-6;

    private static final double ENTANGLED = 0.99;

    /** Carries the scatter of each measurement through the linearised fit. */
    static Estimate of(List<String> names, Optimiser optimiser, double[] scatter) {
        Misfit.Trial fit = optimiser.best();
        double[] start = optimiser.start().values();
        double size = fit.size();
        int count = names.size();
        RealMatrix jacobian = new Array2DRowRealMatrix(fit.jacobian());
        double[] effects = new double[count];
        Arrays.setAll(effects, i -> jacobian.getColumnVector(i).getNorm());
        // A value near zero says nothing of a parameter's scale, so the starting value counts too.
        IntPredicate idle = i -> effects[i] == 0
                || (start[i] != 0 && effects[i] * Math.max(Math.abs(fit.values()[i]), Math.abs(start[i])) < BLIND);
        for (int i = 0; i < count; i++) {
            jacobian.setColumnVector(i, jacobian.getColumnVector(i).mapMultiply(idle.test(i) ? 0 : 1 / effects[i]));
        }
        SingularValueDecomposition svd = new SingularValueDecomposition(jacobian);
        RealMatrix spread = svd.getV().copy();
        boolean[] blind = new boolean[count];
        for (int k = 0; k < count; k++) {
            double strength = svd.getSingularValues()[k];
            for (int i = 0; i < count; i++) {
                blind[i] |= strength < BLIND && Math.abs(spread.getEntry(i, k)) > Math.sqrt(BLIND);
                spread.multiplyEntry(i, k, 1 / Math.max(strength, BLIND));
            }
        }
        RealMatrix response = spread.multiplyTransposed(svd.getU());
        for (int k = 0; k < scatter.length && size > 0; k++) {
            response.setColumnVector(k, response.getColumnVector(k).mapMultiply(Math.max(BLIND, scatter[k] / size)));
        }
        RealMatrix covariance = response.multiplyTransposed(response);
        double noise = size * Math.sqrt((double) fit.residuals().length / (fit.residuals().length - count));
        double[] errors = new double[count];
        double[][] correlations = new double[count][count];
        for (int i = 0; i < count; i++) {
            errors[i] = blind[i] ? Double.POSITIVE_INFINITY : noise * Math.sqrt(covariance.getEntry(i, i)) / effects[i];
            for (int j = 0; j < count; j++) {
                correlations[i][j] =
                        covariance.getEntry(i, j) / Math.sqrt(covariance.getEntry(i, i) * covariance.getEntry(j, j));
            }
        }
        Estimate estimate = new Estimate(names, fit.values(), errors, correlations, new ArrayList<>());
        IntStream.range(0, count).forEach(i -> estimate.warnOf(i, idle.test(i), optimiser.isAtBound(i)));
        return estimate;
    }

    private void warnOf(int i, boolean idle, boolean atBound) {
        String name = "'" + names.get(i) + "'";
        if (idle) {
            warnings.add("the data do not depend on " + name + " at this value");
        } else if (atBound) {
            warnings.add(name + " has run into its bound at zero, and the data ask for less; the standard errors ignore"
                    + " the bound. If it may be negative, add `signed` " + names.get(i));
        } else if (!(standardErrors[i] <= Math.abs(values[i]))) {
            warnings.add("the data do not determine " + name + ": its standard error exceeds its value");
        }
        for (int j = 0; j < i; j++) {
            if (Math.abs(correlations[i][j]) > ENTANGLED) {
                warnings.add("the data can hardly tell '" + names.get(j) + "' and " + name
                        + " apart: their correlation is " + Numbers.withDigits(correlations[i][j], 4)
                        + ". Fix one of them, or measure something more");
            }
        }
    }
}
