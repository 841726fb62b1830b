package org.lagfold.systems.equilibria;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.model.Frame;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.orbits.HopfStart;

/**
 * Starts the rotating waves that are born at a Hopf point of a state that does not rotate. The eigenvector q has
 * {@code A q = i nu q}, so the oscillation is at rest in the frame of speed {@code frequency / nu}. If the frequency is
 * 0, the point is a branch point with a double root.
 */
final class WaveStart {
    private WaveStart() {}

    static boolean atRest(Frame frame, double[] state, double[] scales) {
        return Vectors.scaledMax(frame.turning(state), scales) < 1e-9;
    }

    static Seed seed(RightHandSide f, DefiningSystem.Request request, Frame frame, Equilibrium at, Event hopf) {
        if (!hopf.type().equals(Types.BRANCH_POINT)
                && hopf.number(Types.FREQUENCY).isEmpty()) {
            throw CurveStart.refusal("this wave has no amplitude. Start from the point where it is born");
        }
        double frequency = hopf.number(Types.FREQUENCY).orElse(0);
        HopfStart start = new HopfStart(f, request, at, frequency);
        double[] state = at.state().toArray();
        double[] re = Vectors.plus(start.wave(start.amplitude(), 0), -1, state);
        double[] im = frequency == 0
                ? Vectors.times(-1, frame.turning(re))
                : Vectors.plus(start.wave(start.amplitude(), -Math.PI / 2), -1, state);
        double nu = Vectors.dot(frame.turning(im), re) / Vectors.dot(re, re);
        if (request.free().isEmpty()
                || !(Vectors.norm(Vectors.plus(frame.turning(im), -nu, re)) < 1e-6 * Math.abs(nu) * Vectors.norm(re))) {
            throw CurveStart.refusal(
                    request.free().isEmpty()
                            ? "the waves born at a Hopf point need a parameter to vary. Give 'vary'"
                            : "what is born at this point is no single rotating wave. From a Hopf point, find 'periodic-orbits'");
        }
        FreeParameters parameters = FreeParameters.of(request);
        NamedValues values = at.parameters().with(frame.speed(), frequency / nu);
        double[] y = parameters.appendValues(state, values);
        double[] first = parameters.appendValues(start.wave(2 * start.firstSize(), 0), values);
        double[] sizes = new double[state.length];
        Arrays.setAll(sizes, i -> Math.hypot(re[i], im[i]));
        return new Seed(
                EquilibriumProblem.at(f, parameters, first, sizes, state, request.context()),
                y,
                Optional.of(new Seed.Birth(Vectors.plus(first, -1, y), first, hopf.error(), false, List.of())),
                List.of());
    }
}
