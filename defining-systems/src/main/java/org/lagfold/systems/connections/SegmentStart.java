package org.lagfold.systems.connections;

import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.result.Connection;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.CurveStart;

/** Starts from a connection that is known, or from a guess of one. */
final class SegmentStart {
    /** How far the ends of a guess may be from their equilibria, relative to its size. */
    private static final double NEAR = 0.3;

    private SegmentStart() {}

    static Seed known(DefiningSystem.Request request, ConnectionFamily family, Connection connection) {
        Path path = Path.of(connection, request.context());
        return corrected(
                request,
                new FirstLeg(
                        family,
                        path::at,
                        path.duration(),
                        connection.saddle().toArray(),
                        connection.target().toArray(),
                        request.parameters()),
                "the connection does not converge again. Start from another point of its curve");
    }

    /** The guess's period is the time that it takes from near one saddle to near the next. */
    static Seed guessed(DefiningSystem.Request request, ConnectionFamily family, Origin.Guess guess) {
        Context context = request.context();
        Path rough =
                Path.sampled(context.chosen(Discretization.class).segment(context), guess.period(), guess.profile());
        if (!Vectors.finite(rough.values()) || Vectors.norm(rough.ranges()) == 0) {
            throw CurveStart.refusal(
                    "the guess must be a finite function of t that is not constant, such as \"tanh(t - 5)\"");
        }
        ConnectionScales yardstick = family.yardstick(rough, rough.at(0), request.parameters());
        double[] saddle = equilibrium(request, family, yardstick, rough.at(0), "begins");
        double[] target = equilibrium(request, family, yardstick, rough.at(guess.period()), "ends");
        boolean returns = yardstick.distance(saddle, target) < 1e-6;
        return corrected(
                request,
                new FirstLeg(
                        family,
                        guess.profile(),
                        guess.period(),
                        saddle,
                        returns ? saddle : target,
                        request.parameters()),
                "the guess does not converge to a connection that defines a curve. Try one nearer in shape, or other parameter values");
    }

    private static double[] equilibrium(
            DefiningSystem.Request request,
            ConnectionFamily family,
            ConnectionScales yardstick,
            double[] end,
            String verb) {
        return family.saddles()
                .near(end, request.parameters().toArray(), yardstick.natural())
                .filter(state -> yardstick.distance(state, end) < NEAR)
                .orElseThrow(() -> CurveStart.refusal("there is no equilibrium near where the guess " + verb
                        + ". It must run from near one saddle at t = 0 to near the next at t = period"));
    }

    private static Seed corrected(DefiningSystem.Request request, FirstLeg leg, String otherwise) {
        leg.obstacle().ifPresent(why -> {
            throw CurveStart.refusal("projection conditions do not apply, since " + why);
        });
        return leg.byParameter(Prescribed.leastFirst(request))
                .orElseThrow(() -> new ComputationException(ComputationException.Reason.NO_CONVERGENCE, otherwise));
    }
}
