package org.lagfold.symmetry;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.model.Frame;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Value;
import org.lagfold.numerics.Phase;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.polynomial.Resampling;

/**
 * Finds the least power of R that takes a solution to itself. An orbit may be shifted in time by that, by a multiple of
 * 1/m of its period, and a solution in a rotating frame may be turned.
 */
record Classification(LinearMap map, int order, Optional<Frame> frame, Context context) implements Labels {
    private static final String SYMMETRIC = "symmetric";
    private static final String TIME_SHIFT = "timeShift";
    private static final String POWER = "symmetryPower";

    /** A probe of this share of the problem's scales shows those of the variables. */
    private static final double PROBE = 1e-3;

    @Override
    public Event detail(Event event, ZeroProblem problem, double[] y) {
        Solution solution = problem.solution(y);
        if (solution instanceof Connection) {
            return event;
        }
        double[] probe =
                Vectors.plus(level(problem.solution(Vectors.plus(y, PROBE, problem.scales()))), -1, level(solution));
        double[] own = samples(solution, 0);
        double[] allowed = new double[own.length];
        Arrays.setAll(allowed, i -> Math.sqrt(problem.accuracy()) / PROBE * Math.abs(probe[i % probe.length]));
        double[] image = own;
        double[] motion = motion(solution, own);
        for (int power = 1; power < order; power++) {
            image = map.times(image);
            motion = map.times(motion);
            // A reflection may take the state to a turned copy of itself, and yet reverse the wave.
            boolean turnsAlike = Vectors.scaledMax(Vectors.plus(motion(solution, image), -1, motion), allowed) <= 1;
            List<Double> shifts =
                    order % power == 0 && turnsAlike ? shifts(solution, image, order / power, allowed) : List.of();
            if (!shifts.isEmpty()) {
                Event classified = event.with(SYMMETRIC, new Value.Flag(power == 1));
                classified = power == 1 ? classified : classified.with(POWER, new Value.Count(power));
                // An orbit without amplitude fits every shift.
                return solution instanceof Orbit && shifts.size() == 1
                        ? classified.with(TIME_SHIFT, shifts.get(0))
                        : classified;
            }
        }
        return event.with(SYMMETRIC, new Value.Flag(false));
    }

    /** How far the frame carries the states in a typical time. */
    private double[] motion(Solution solution, double[] states) {
        return frame.map(known ->
                        Vectors.times(solution.parameters().get(known.speed()) / known.rate(), known.turning(states)))
                .orElseGet(() -> new double[states.length]);
    }

    private static double[] level(Solution solution) {
        return (solution instanceof Orbit orbit ? orbit.mean() : ((Equilibrium) solution).state()).toArray();
    }

    /** Those of the shifts k/m that make the solution its image. */
    private List<Double> shifts(Solution solution, double[] image, int m, double[] allowed) {
        double[] metric =
                DoubleStream.of(allowed).map(size -> 1 / (size * size)).toArray();
        UnaryOperator<double[]> align =
                states -> frame.map(known -> Phase.at(known, image, metric).aligned(states))
                        .orElse(states);
        return IntStream.range(0, solution instanceof Orbit ? m : 1)
                .mapToObj(k -> (double) k / m)
                .filter(shift ->
                        Vectors.scaledMax(Vectors.plus(align.apply(samples(solution, shift)), -1, image), allowed) <= 1)
                .toList();
    }

    /** The state, or an orbit's states at its nodes, a share of the period later. */
    private double[] samples(Solution solution, double shift) {
        if (!(solution instanceof Orbit orbit)) {
            return level(solution);
        }
        MeshLayout layout = orbit.profile().mesh();
        Mesh mesh =
                context.provider(Discretization.class, layout.discretization()).restore(layout);
        return Resampling.onto(mesh, mesh, orbit.profile().values(), map.n(), s -> s + shift);
    }
}
