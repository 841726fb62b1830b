package org.lagfold.systems.orbits;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;

/**
 * How the error of an orbit is measured. As a rule it is relative to each variable's range. But a population that falls
 * close to zero and regrows sets the period by how low it fell, so its error is also measured against its own value.
 *
 * @param scales a typical size of each variable
 * @param populations the variables that are positive, fall far, and would stay zero if they got there
 */
record ErrorNorm(double[] scales, int[] populations, double tolerance) {
    /** A population is measured against its value where that is below this share of its scale. */
    private static final double LOW = 1e-3;

    /** An eigenfunction is as rough as the orbit's derivative, and most of its error does not reach the parameters. */
    private static final double MODE_SLACK = 20;

    /** Takes a right-hand side that has been given parameter values. */
    static ErrorNorm of(RightHandSide f, PeriodicFunction loop, double[] scales, double tolerance) {
        int[] populations = IntStream.range(0, loop.n())
                .filter(c -> {
                    double least = DoubleStream.of(loop.samples(c)).min().orElseThrow();
                    return least > 1e-200 * scales[c] && least < LOW * loop.sizes()[c] && staysZero(f, loop, c);
                })
                .toArray();
        return new ErrorNorm(scales, populations, tolerance);
    }

    private static boolean staysZero(RightHandSide f, PeriodicFunction loop, int variable) {
        double[] state = loop.means();
        state[variable] = 0;
        f.evaluate(History.constant(state));
        return f.isAtRest(variable);
    }

    /** The scale of each nodal value, near a reference. */
    double[] nodalScales(PeriodicFunction reference) {
        int n = reference.n();
        double[] nodal = new double[reference.size()];
        for (int i = 0; i < nodal.length; i += n) {
            System.arraycopy(scales, 0, nodal, i, n);
        }
        for (int c : populations) {
            for (int i = c; i < nodal.length; i += n) {
                // Deep down the scale is below the value, which may fall by orders of magnitude in one step.
                nodal[i] *= Math.pow(Math.min(1, reference.values()[i] / (LOW * scales[c])), 1.2);
            }
        }
        return nodal;
    }

    /** The estimated error, in units of the tolerance. */
    double error(PeriodicFunction loop) {
        return error(loop, List.of());
    }

    /** That of a loop and of eigenfunctions on it, whose lengths do not matter. */
    double error(PeriodicFunction loop, List<PeriodicFunction> modes) {
        return loop.mesh().error(watched(List.of(loop), modes), tolerances(List.of(loop), modes));
    }

    /** A mesh that suits all these functions, which share one, clearly better. */
    Optional<PeriodicMesh> adapt(List<PeriodicFunction> loops, List<PeriodicFunction> modes) {
        return loops.get(0).mesh().adapt(watched(loops, modes), tolerances(loops, modes));
    }

    /**
     * One function whose components are each loop's variables and the logarithms of its populations, and each mode's
     * variables.
     */
    private double[] watched(List<PeriodicFunction> loops, List<PeriodicFunction> modes) {
        int n = scales.length;
        int nodes = loops.get(0).mesh().nodes();
        double[] values = new double[nodes * (loops.size() * (n + populations.length) + modes.size() * n)];
        int next = 0;
        for (int i = 0; i < nodes; i++) {
            for (PeriodicFunction loop : loops) {
                System.arraycopy(loop.values(), i * n, values, next, n);
                next += n;
                for (int c : populations) {
                    values[next++] = Math.log(Math.abs(loop.values()[i * n + c]) + Double.MIN_NORMAL);
                }
            }
            for (PeriodicFunction mode : modes) {
                System.arraycopy(mode.values(), i * n, values, next, n);
                next += n;
            }
        }
        return values;
    }

    private double[] tolerances(List<PeriodicFunction> loops, List<PeriodicFunction> modes) {
        double length = modes.stream()
                .mapToDouble(mode -> Vectors.scaledMax(mode.sizes(), scales))
                .max()
                .orElse(0);
        return DoubleStream.concat(
                        loops.stream().flatMapToDouble(this::tolerances),
                        modes.stream()
                                .flatMapToDouble(mode ->
                                        DoubleStream.of(Vectors.times(MODE_SLACK * tolerance * length, scales))))
                .toArray();
    }

    /** No tolerance is below what rounding leaves. */
    private DoubleStream tolerances(PeriodicFunction loop) {
        double[] ranges = loop.ranges();
        double[] sizes = loop.sizes();
        return DoubleStream.concat(
                IntStream.range(0, scales.length)
                        .mapToDouble(c -> Math.max(
                                tolerance * Math.max(ranges[c], LOW * scales[c]),
                                3e-14 * Math.max(sizes[c], scales[c]))),
                IntStream.of(populations).mapToDouble(c -> 30 * tolerance));
    }
}
