package org.lagfold.systems.connections;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;

/** Finds equilibria and their roots. The last few are kept, since many questions are asked about each point. */
final class Saddles {
    private static final int KEPT = 8;

    private record Known(double[] parameters, Saddle saddle) {}

    private final RightHandSide f;
    private final Context context;
    private final Corrector.Solver solver;
    private final List<Known> recent = new ArrayList<>();

    Saddles(RightHandSide f, Context context) {
        this.f = f;
        this.context = context;
        solver = context.chosen(Corrector.class).open(context);
    }

    /** The equilibrium that Newton's method reaches from a state, if any. */
    Optional<double[]> near(double[] guess, double[] parameters, double[] scales) {
        f.setParameters(parameters);
        return solver.solve(new Corrector.Request(new SaddleEquations(f, scales), guess, Corrector.Guess.ROUGH, 1e-13))
                .map(correction -> withExactZeros(correction.y(), scales));
    }

    /** Without what a solver leaves of a zero. */
    static double[] withExactZeros(double[] state, double[] scales) {
        return Vectors.withExactZeros(state, 1e-15, scales);
    }

    Saddle at(double[] state, double[] parameters) {
        for (Known known : recent) {
            if (Arrays.equals(known.parameters, parameters) && Arrays.equals(known.saddle.state(), state)) {
                return known.saddle;
            }
        }
        f.setParameters(parameters);
        f.evaluate(History.constant(state));
        double longest = IntStream.rangeClosed(0, f.layout().delays())
                .mapToDouble(f::delay)
                .max()
                .orElseThrow();
        LinearDde linear = f.linearization(state, Math.max(1e-11 * longest, 1e-14));
        Optional<Spectrum> nearby = recent.stream()
                .map(Known::saddle)
                .filter(saddle -> saddle.roots().trusted())
                .min(Comparator.comparingDouble(saddle -> Vectors.norm(Vectors.plus(saddle.state(), -1, state))))
                .map(Saddle::roots);
        Saddle saddle = new Saddle(
                state, linear, context.chosen(Stability.class).roots(new Stability.Request(linear, nearby, context)));
        recent.add(0, new Known(parameters, saddle));
        recent.subList(Math.min(KEPT, recent.size()), recent.size()).clear();
        return saddle;
    }
}
