package org.lagfold.systems.connections;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.LocalAnalysis;
import org.lagfold.systems.Scaling;

/**
 * Starts on the homoclinic curve that leaves a Bogdanov-Takens point. The problem is singular at the point itself, so
 * the first loop is a small one nearby, predicted from the normal form: small enough to join the point in a diagram,
 * and no smaller, since the loop's damping is of order 5/2 in its height and soon drowns in rounding.
 */
final class TakensStart {
    /** The first loop should be about this high, relative to the variables' sizes, or this far into the box. */
    private static final double AIM = 2e-3;

    /** A smaller loop is lost in the rounding of the point itself. */
    private static final double NEAREST = 1e-10;

    private static final int SIZES = 50;

    /** The first size to try is 2 to this power, in units of the variables' sizes. */
    private static final int LARGEST = 10;

    private static final int ATTEMPTS = 30;

    private TakensStart() {}

    static Seed seed(ConnectionFamily family, Equilibrium at, Event event) {

        double[] state = at.state().toArray();
        family.f().setParameters(at.parameters().toArray());
        Scaling scaling = Scaling.at(family.f(), state, family.parameters());
        double[] scales = scaling.state();
        List<FreeParameter> free = scaling.parameters().near();
        Predictor predictor = new LocalAnalysis(family.f(), scaling, family.context())
                .predictors(at, event).stream()
                        .filter(candidate -> candidate.find().equals(Connections.ID))
                        .findFirst()
                        .orElseThrow(
                                () -> CurveStart.refusal(
                                        "the normal form predicts no homoclinic curve here: the point is not"
                                                + " generic, as with a symmetry, or the two varied parameters do not unfold it. Follow the"
                                                + " orbits from a Hopf point nearby to a long period, and start from their end"));
        List<Prediction.Homoclinic> loops = IntStream.range(0, SIZES)
                .mapToObj(k -> predictor.bySize().apply(Math.scalb(Vectors.norm(scales), LARGEST - k)))
                .flatMap(Optional::stream)
                .map(Prediction.Homoclinic.class::cast)
                .filter(loop -> free.stream()
                        .allMatch(p -> p.range().contains(loop.parameters().get(p.name()))))
                .filter(loop -> remoteness(loop, at, free, scales) > NEAREST)
                .sorted(Comparator.comparingDouble(
                        loop -> Math.abs(Math.log(remoteness(loop, at, free, scales) / AIM))))
                .limit(ATTEMPTS)
                .toList();
        if (loops.isEmpty()) {
            throw CurveStart.refusal("the homoclinic curve leaves the ranges in 'vary' at once. Widen them");
        }
        for (Prediction.Homoclinic loop : loops) {
            Optional<Seed> seed = corrected(family, loop, scales);
            if (seed.isPresent()) {
                if (offset(loop, at, free) > 10 * AIM) {
                    family.context()
                            .warn(
                                    "The smallest loops cannot be resolved, so the curve begins at some distance from the Bogdanov-Takens point.");
                }
                return seed.get();
            }
        }
        throw new ComputationException(
                ComputationException.Reason.NO_CONVERGENCE,
                "no small homoclinic loop converges near this point. Widen the ranges in 'vary', or follow the orbits from a Hopf point nearby"
                        + " to a long period, and start from their end");
    }

    private static double remoteness(
            Prediction.Homoclinic loop, Equilibrium at, List<FreeParameter> free, double[] scales) {
        double height = Vectors.scaledMax(
                Vectors.plus(loop.profile().apply(0), -1, loop.saddle().toArray()), scales);
        return Math.max(height, offset(loop, at, free));
    }

    /** How far the loop's parameters are from the point's, as a share of the box. */
    private static double offset(Prediction.Homoclinic loop, Equilibrium at, List<FreeParameter> free) {
        return free.stream()
                .mapToDouble(p -> Math.abs(loop.parameters().get(p.name())
                                - at.parameters().get(p.name()))
                        / p.range().width())
                .max()
                .orElseThrow();
    }

    private static Optional<Seed> corrected(ConnectionFamily family, Prediction.Homoclinic loop, double[] scales) {
        // The loop is a squared hyperbolic secant, which falls like 4 exp(-rate t).
        double half = Math.log(4 / Truncation.aim(family.context().tolerance())) / loop.rate();
        double[] predicted = loop.saddle().toArray();
        return family.saddles()
                .near(predicted, loop.parameters().toArray(), scales)
                .filter(saddle -> loop.rate()
                                * family.saddles()
                                        .at(saddle, loop.parameters().toArray())
                                        .essentialDelay(scales)
                        > ConnectionEnds.SLOWEST)
                .map(saddle -> {
                    double[] shift = Vectors.plus(saddle, -1, predicted);
                    return new FirstLeg(
                            family,
                            t -> Vectors.plus(loop.profile().apply(t - half), 1, shift),
                            2 * half,
                            saddle,
                            saddle,
                            loop.parameters());
                })
                .filter(leg -> leg.obstacle().isEmpty())
                .flatMap(FirstLeg::byHeight);
    }
}
