package org.lagfold.systems.orbits;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.LocalAnalysis;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.StateScales;

/**
 * Starts the orbits that are born at a Hopf point, along {@code x + a Re(q exp(2 pi i s))}. The normal form predicts
 * the first one, on the right side; without it the corrector finds the side. The equilibrium says nothing of how large
 * they get, so that scale is the amplitude at which the equations cease to be nearly linear.
 */
final class HopfStart {
    /** The share of the linear terms that the others have at the orbits' typical amplitude. */
    private static final double NONLINEAR = 0.1;

    private static final double FIRST_AMPLITUDE = 0.02;
    private static final int PHASES = 8;

    private final RightHandSide f;
    private final double[] state;
    private final double frequency;
    private final LinearDde linear;
    private final Complex[] q;

    private HopfStart(RightHandSide f, double[] state, double[] scales, double frequency) {
        this.f = f;
        this.state = state;
        this.frequency = frequency;
        linear = f.linearization(state, 0);
        q = new CharacteristicMatrix(linear, scales).nullVector(new Complex(0, frequency));
    }

    static Seed seed(RightHandSide f, DefiningSystem.Request request, Equilibrium equilibrium, Event hopf) {
        f.setParameters(request.parameters().toArray());
        double[] state = equilibrium.state().toArray();
        int n = state.length;
        double[] atRest = StateScales.at(
                f, state, new FreeParameters(request.parameters(), request.free()), new double[n], new double[n]);
        HopfStart start =
                new HopfStart(f, state, atRest, hopf.number(Types.FREQUENCY).orElseThrow());
        double amplitude = start.nonlinearAmplitude();
        double period = 2 * Math.PI / start.frequency;
        Context context = request.context();
        PeriodicMesh mesh = context.chosen(Discretization.class).periodic(context);
        Loop rest = Loop.sampled(mesh, n, s -> state);
        Loop first = Loop.sampled(mesh, n, s -> start.wave(FIRST_AMPLITUDE * amplitude, 2 * Math.PI * s));
        double[] scales =
                Resolved.scales(f, request, Loop.sampled(mesh, n, s -> start.wave(amplitude, 2 * Math.PI * s)));
        OrbitProblem problem = new OrbitProblem(Family.of(f, request, rest, period), first, period, scales, 1);
        double[] y = problem.unknowns(rest, period, request.parameters());
        double[] linear = problem.unknowns(first, period, request.parameters());
        double[] next = new LocalAnalysis(f, request.free(), atRest, context)
                .predictors(equilibrium, Event.of(Types.HOPF).withFieldsOf(hopf)).stream()
                        .flatMap(predictor -> predictor.bySize().apply(FIRST_AMPLITUDE * amplitude / 2).stream())
                        .map(Prediction.Periodic.class::cast)
                        .map(orbit -> problem.unknowns(
                                Loop.sampled(mesh, n, s -> orbit.profile().apply(s * orbit.period())),
                                orbit.period(),
                                orbit.parameters()))
                        .findFirst()
                        .orElse(linear);
        return new Seed(
                problem,
                y,
                Optional.of(new Seed.Birth(Vectors.plus(linear, -1, y), next, hopf.error(), false, List.of())),
                List.of());
    }

    private double[] wave(double amplitude, double phase) {
        Complex turn = new Complex(0, phase).exp().times(amplitude);
        return IntStream.range(0, q.length)
                .mapToDouble(i -> state[i] + q[i].times(turn).re())
                .toArray();
    }

    /** Searches by factors of 2, from an amplitude that is small against the equilibrium or else from 1. */
    private double nonlinearAmplitude() {
        double start = IntStream.range(0, q.length)
                .filter(i -> state[i] != 0 && q[i].abs() > 0)
                .mapToDouble(i -> Math.abs(state[i]) / q[i].abs())
                .max()
                .orElse(1);
        double amplitude = start;
        for (int k = 0; k < 100 && nonlinearity(amplitude) < NONLINEAR; k++) {
            amplitude *= 2;
        }
        for (int k = 0; k < 200 && !(nonlinearity(amplitude) < NONLINEAR); k++) {
            amplitude /= 2;
        }
        boolean found = amplitude < 1e29 * start && amplitude > 1e-29 * start;
        return found ? 2 * amplitude : start;
    }

    /** The largest share that the nonlinear terms have in a row, on the wave of this amplitude. */
    private double nonlinearity(double amplitude) {
        int n = q.length;
        double[] terms = new double[n];
        linear.mass().forEach(m -> terms[m.row()] += frequency * Math.abs(m.value()) * q[m.column()].abs());
        linear.terms()
                .forEach(term ->
                        term.matrix().forEach(a -> terms[a.row()] += Math.abs(a.value()) * q[a.column()].abs()));
        double worst = 0;
        for (int k = 0; k < PHASES; k++) {
            double phase = 2 * Math.PI * k / PHASES;
            f.evaluate((slot, delay, variables, offset, values, rates) ->
                    System.arraycopy(wave(amplitude, phase - frequency * delay), 0, values, offset, n));
            Complex rate = new Complex(0, phase).exp().times(new Complex(0, frequency * amplitude));
            double[] defect = IntStream.range(0, n).mapToDouble(f::value).toArray();
            linear.mass()
                    .forEach(m -> defect[m.row()] -=
                            m.value() * q[m.column()].times(rate).re());
            for (int i = 0; i < n; i++) {
                worst = Math.max(worst, terms[i] > 0 ? Math.abs(defect[i]) / (amplitude * terms[i]) : 0);
            }
        }
        return worst;
    }
}
