package org.pleat.runtime.solve;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.problem.Parameters;

/** Finds the stations of a traced path and the critical points between them, and turns them into steps. */
final class Surveyor {
    final ArcCorrector corrector;

    private final Discretisation discretisation;
    private final Equations equations;
    private final LoadPath path;
    private final @Nullable Eigenproblem eigenproblem;

    Surveyor(Discretisation discretisation, Search search, LoadPath path) {
        this.discretisation = discretisation;
        this.path = path;
        equations = search.equations();
        corrector = new ArcCorrector(search, path);
        eigenproblem = path.stability() == LoadPath.Watch.OFF ? null : new Eigenproblem(discretisation, equations);
    }

    /** @param direction tells which way the tangent is to point */
    Station survey(ArcCorrector.Point point, double[] direction, double loadScale) throws Failure {
        double[] tangent = corrector.tangent(point, direction, loadScale);
        return new Station(
                point,
                tangent,
                eigenproblem == null ? null : eigenproblem.around(point.result().state()));
    }

    static Step.Kind kindBetween(Station from, Station to) {
        if (from.loadRate() * to.loadRate() < 0) {
            return Step.Kind.LIMIT_POINT;
        }
        return from.unstableModes() == to.unstableModes() ? Step.Kind.REGULAR : Step.Kind.BIFURCATION;
    }

    /** The critical point that {@link #kindBetween} has found. */
    Station locate(Station from, Station to) {
        double[] chord = Vectors.combine(1, to.place(), -1, from.place());
        double scale = corrector.norm(chord);
        ToDoubleFunction<Station> signedEigenvalue = station ->
                Math.abs(station.nearestMode().value()) * (station.unstableModes() == from.unstableModes() ? 1 : -1);
        return Station.locate(
                from,
                to,
                kindBetween(from, to) == Step.Kind.LIMIT_POINT ? Station::loadRate : signedEigenvalue,
                guess -> survey(corrector.correct(guess, chord, scale), chord, scale));
    }

    /** @param before the last step, if there is one */
    @Nullable
    Stability stability(Station station, Step.Kind kind, @Nullable Step before) throws Failure {
        if (eigenproblem == null || station.spectrum() == null) {
            return null;
        }
        Parameters parameters = path.parameters().apply(station.load());
        try {
            equations.setParameters(parameters);
        } catch (Fault e) {
            throw new Failure(e);
        }
        double estimate = Optional.ofNullable(before)
                .flatMap(Step::stability)
                .map(Stability::lowestEigenvalue)
                .orElse(0.0);
        Eigenproblem.Pair lowest = eigenproblem.lowest(station.point().result().state(), station.spectrum(), estimate);
        double[] mode = (kind == Step.Kind.REGULAR ? lowest : station.nearestMode()).vector();
        // The eigenvalue that vanishes at a critical point is not negative, on whichever side rounding has left it.
        boolean vanishing = kind != Step.Kind.REGULAR && station.nearestMode().value() < 0;
        return new Stability(
                lowest.value(),
                Math.max(0, station.unstableModes() - (vanishing ? 1 : 0)),
                discretisation.fields(mode, mode, parameters));
    }

    Solution solution(Station station) {
        return discretisation.solution(
                station.point().result(), path.parameters().apply(station.load()));
    }
}
