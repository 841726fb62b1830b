package org.lagfold.systems.orbits;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.LocalAnalysis;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Scaling;

/**
 * Starts the orbits that are born at a Hopf point, along {@code x + a Re(q exp(2 pi i s))}. The normal form predicts
 * the first one, on the right side; without it the corrector finds the side. The equilibrium says nothing of how large
 * they get, so that scale is the amplitude at which the equations cease to be nearly linear.
 */
public final class HopfStart {
    /** The share of the linear terms that the others have at the orbits' typical amplitude. */
    private static final double NONLINEAR = 0.1;

    private static final double FIRST_AMPLITUDE = 0.02;
    private static final int PHASES = 8;

    private final RightHandSide f;
    private final double[] state;
    private final double frequency;
    private final LinearDde linear;
    private final Complex[] q;
    private final DefiningSystem.Request request;
    private final PeriodicMesh mesh;
    private final double amplitude;

    /** Takes an equilibrium that has roots at this frequency. */
    public HopfStart(RightHandSide f, DefiningSystem.Request request, Equilibrium equilibrium, double frequency) {
        this(f, request, equilibrium, frequency, UnaryOperator.identity());
    }

    private HopfStart(
            RightHandSide f,
            DefiningSystem.Request request,
            Equilibrium equilibrium,
            double frequency,
            UnaryOperator<Complex[]> choice) {
        this.f = f;
        this.request = request;
        this.frequency = frequency;
        state = equilibrium.state().toArray();
        double[] atRest = scalesAtRest(f, request, equilibrium).state();
        linear = f.linearization(state, 0);
        q = choice.apply(new CharacteristicMatrix(linear, atRest).nullVector(new Complex(0, frequency)));
        amplitude = nonlinearAmplitude();
        mesh = request.context().chosen(Discretization.class).periodic(request.context());
    }

    private static Scaling scalesAtRest(RightHandSide f, DefiningSystem.Request request, Equilibrium equilibrium) {
        f.setParameters(request.parameters().toArray());
        return Scaling.at(f, equilibrium.state().toArray(), FreeParameters.of(request));
    }

    /** What the normal form predicts at a bifurcation. */
    public static List<Predictor> predictors(
            RightHandSide f, DefiningSystem.Request request, Equilibrium equilibrium, Event event) {
        return new LocalAnalysis(f, scalesAtRest(f, request, equilibrium), request.context())
                .predictors(equilibrium, event);
    }

    /** The size, as a {@link Predictor} takes it, of a good first orbit. */
    public double firstSize() {
        return FIRST_AMPLITUDE * amplitude / 2;
    }

    /** The problem with a small orbit as its reference. */
    public OrbitProblem near(PeriodicFunction first) {
        Scaling scaling = FirstMesh.scaling(
                f, request, PeriodicFunction.sampled(mesh, q.length, s -> wave(amplitude, 2 * Math.PI * s)));
        return new OrbitProblem(Family.of(f, request, rest(), period()), first, period(), scaling, 1);
    }

    /** The equilibrium as an orbit. */
    public PeriodicFunction rest() {
        return PeriodicFunction.sampled(mesh, q.length, s -> state);
    }

    public double period() {
        return 2 * Math.PI / frequency;
    }

    public PeriodicFunction loop(Prediction.Periodic orbit) {
        return PeriodicFunction.sampled(mesh, q.length, s -> orbit.profile().apply(s * orbit.period()));
    }

    /** One branch, or at a multiple pair one for each eigenvalue that a declared symmetry has on its eigenvectors. */
    static List<Seed> seeds(RightHandSide f, DefiningSystem.Request request, Equilibrium equilibrium, Event hopf) {
        double frequency = hopf.number(Types.FREQUENCY).orElseThrow();
        HopfStart any = new HopfStart(f, request, equilibrium, frequency);
        int multiplicity = (int) hopf.number(Event.MULTIPLICITY).orElse(1);
        if (multiplicity == 1) {
            return List.of(seed(any, equilibrium, hopf));
        }
        List<Complex[]> patterns =
                request.symmetry().map(symmetry -> Patterns.of(any.q, symmetry)).orElse(List.of());
        if (patterns.size() != multiplicity) {
            throw CurveStart.refusal(
                    "the critical pair at this Hopf point is multiple, so several branches of orbits are born there. Declare"
                            + " a [symmetry.discrete] that tells them apart, or start from a 'guess' with the pattern that you want");
        }
        request.context()
                .warn(
                        "The critical pair at this Hopf point is multiple. This step follows the orbits that have the declared symmetry; others may be born there too.");
        return patterns.stream()
                .map(pattern ->
                        seed(new HopfStart(f, request, equilibrium, frequency, q -> pattern), equilibrium, hopf))
                .toList();
    }

    private static Seed seed(HopfStart start, Equilibrium equilibrium, Event hopf) {
        DefiningSystem.Request request = start.request;
        PeriodicFunction first = PeriodicFunction.sampled(
                start.mesh, start.q.length, s -> start.wave(2 * start.firstSize(), 2 * Math.PI * s));
        OrbitProblem problem = start.near(first);
        double[] y = problem.unknowns(start.rest(), start.period(), request.parameters());
        double[] linear = problem.unknowns(first, start.period(), request.parameters());
        double[] next = predictors(
                        start.f, request, equilibrium, Event.of(Types.HOPF).withFieldsOf(hopf))
                .stream()
                .flatMap(predictor -> predictor.bySize().apply(start.firstSize()).stream())
                .map(Prediction.Periodic.class::cast)
                .map(orbit -> problem.unknowns(start.loop(orbit), orbit.period(), orbit.parameters()))
                .findFirst()
                .orElse(linear);
        return new Seed(
                problem,
                y,
                Optional.of(new Seed.Birth(Vectors.plus(linear, -1, y), next, hopf.error(), false, List.of())),
                List.of());
    }

    /** That at which the equations cease to be nearly linear. */
    public double amplitude() {
        return amplitude;
    }

    /** The linear oscillation of an amplitude, at a phase. */
    public double[] wave(double size, double phase) {
        Complex turn = new Complex(0, phase).exp().times(size);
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
        double size = start;
        for (int k = 0; k < 100 && nonlinearity(size) < NONLINEAR; k++) {
            size *= 2;
        }
        for (int k = 0; k < 200 && !(nonlinearity(size) < NONLINEAR); k++) {
            size /= 2;
        }
        boolean found = size < 1e29 * start && size > 1e-29 * start;
        return found ? 2 * size : start;
    }

    /** The largest share that the nonlinear terms have in a row, on the wave of this amplitude. */
    private double nonlinearity(double size) {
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
                    System.arraycopy(wave(size, phase - frequency * delay), 0, values, offset, n));
            Complex rate = new Complex(0, phase).exp().times(new Complex(0, frequency * size));
            double[] defect = IntStream.range(0, n).mapToDouble(f::value).toArray();
            linear.mass()
                    .forEach(m -> defect[m.row()] -=
                            m.value() * q[m.column()].times(rate).re());
            for (int i = 0; i < n; i++) {
                worst = Math.max(worst, terms[i] > 0 ? Math.abs(defect[i]) / (size * terms[i]) : 0);
            }
        }
        return worst;
    }
}
