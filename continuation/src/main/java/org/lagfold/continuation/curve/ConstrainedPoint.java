package org.lagfold.continuation.curve;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.stability.Spectrum;

/** A point that a constraint defines: a start, a mark, or an end at a bound. */
record ConstrainedPoint(Chart chart, double[] y, double solverError, Constraint constraint) implements LocatedPoint {
    static Optional<ConstrainedPoint> near(Chart chart, double[] start, Constraint constraint) {
        return near(chart, start, constraint, Corrector.Guess.ROUGH);
    }

    private static Optional<ConstrainedPoint> near(
            Chart chart, double[] start, Constraint constraint, Corrector.Guess guess) {
        return chart.correct(start, constraint, guess)
                .map(solved -> new ConstrainedPoint(chart, solved.y(), solved.error(), constraint));
    }

    /** A node, held by the plane across its tangent. */
    static ConstrainedPoint across(Chart chart, CurvePoint node) {
        return new ConstrainedPoint(chart, node.y(), node.error(), new Constraint.Plane(node.y(), node.tangent()));
    }

    @Override
    public double error(int unknown) {
        return unscaled(unknown, solverError);
    }

    /** Where doubt first arises, finer meshes are tried: a very unstable orbit magnifies its own error. */
    @Override
    public Spectrum spectrum(Optional<Spectrum> nearby) {
        Spectrum first = chart.problem().spectrum(y, nearby);
        Spectrum spectrum = first;
        ConstrainedPoint fix = this;
        boolean hopeful = !chart.problem().fixedMesh() && nearby.stream().allMatch(Spectrum::trusted);
        for (int k = 0; hopeful && k < 2 && !spectrum.trusted(); k++) {
            ConstrainedPoint coarse = fix;
            Optional<ConstrainedPoint> finer = coarse.chart
                    .problem()
                    .refined()
                    .flatMap(transfer -> near(
                            chart.with(transfer.problem()),
                            transfer.map().apply(coarse.y),
                            coarse.constraint.moved(transfer.map()),
                            Corrector.Guess.CLOSE));
            if (finer.isEmpty()) {
                break;
            }
            fix = finer.get();
            spectrum = fix.chart.problem().spectrum(fix.y, nearby);
        }
        return spectrum.trusted() ? spectrum : first;
    }

    @Override
    public ConstrainedPoint on(Chart finer, UnaryOperator<double[]> map) {
        return near(finer, map.apply(y), constraint.moved(map))
                .filter(fix -> finer.distance(fix.y, map.apply(y)) < 0.5)
                .orElseThrow(StepRejected::noConvergence);
    }
}
