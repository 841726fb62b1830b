package org.lagfold.simulation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.analysis.Trajectory;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;
import org.lagfold.simulation.flow.Flow;
import org.lagfold.simulation.flow.History;
import org.lagfold.simulation.flow.Tangents;
import org.lagfold.simulation.measure.Watcher;

/**
 * A solution with one unstable direction, and the histories that leave it along that direction.
 *
 * <p>The eigenfunction comes from integrating the variational equation along the solution until the other directions
 * have died out, and its growth is checked against the stored eigenvalue.
 */
final class Saddle {
    /** What is left of the next direction. */
    private static final double PURITY = 1e-7;

    private static final int MOST_CYCLES = 2000;
    private static final int SAMPLES = 200;

    private final Solver solver;
    private final Context context;
    private final Solution solution;
    private final DoubleFunction<double[]> base;
    private final double cycle;
    private final double multiplier;
    private final Trajectory tangent;
    private final boolean driftsInPhase;
    private final double distance;

    Saddle(Solver solver, Point point, Context context) {
        this.solver = solver;
        this.context = context;
        solution = point.solution();
        base = Beginning.along(solution, context);
        Spectrum spectrum = point.spectrum();
        if (point.isConnection()) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "this orbit stands for a connection, and has no multipliers. Start from its saddle");
        }
        if (spectrum.unstable().orElse(-1) != 1) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "an unstable manifold needs exactly one unstable direction, and this point has "
                            + (spectrum.trusted() ? spectrum.unstable().orElseThrow() : "an unknown number")
                            + ". Choose another point with 'near', or mark one where 'unstable' is 1.");
        }
        List<Complex> values =
                spectrum.eigenvalues().stream().map(Eigenvalue::value).toList();
        Optional<Complex> next = values.stream().skip(1).findFirst();
        double leading = values.get(0).re();
        double gap;
        if (solution instanceof Orbit orbit) {
            cycle = orbit.period();
            multiplier = leading;
            gap = Math.log(Math.abs(leading) / next.map(Complex::abs).orElse(0.0));
        } else {
            cycle = 1 / leading;
            multiplier = Math.E;
            gap = next.map(root -> 1 - root.re() / leading).orElse(Double.POSITIVE_INFINITY);
        }
        driftsInPhase = solution instanceof Orbit && solver.forcing().isEmpty();
        tangent = iterate(Math.min(MOST_CYCLES, -Math.log(PURITY) / gap));
        checkGrowth();
        distance = solution instanceof Orbit orbit ? distanceFrom(orbit) : linearRange();
    }

    private Trajectory iterate(double cycles) {
        History pinned = new History(0, base, base.apply(0), true);
        Flow flow = solver.start(solution.parameters(), pinned, cycle, 1, context);
        flow.remember(4 * (cycle + flow.longestDelay()));
        Tangents tangents = new Tangents(flow);
        double end = cycle * Math.ceil(4 + cycles + 4 * flow.longestDelay() / cycle);
        Watcher.follow(flow, end, List.of((piece, reached) -> tangents.maintain()));
        if (flow.jumpedWithState()) {
            throw new ComputationException(
                    ComputationException.Reason.BAD_START,
                    "the equations jump along this orbit, so it has no smooth eigenfunction. Smooth the jump.");
        }
        return flow.past().snapshot(1);
    }

    /** The eigenfunction up to the time 0. The difference over a period removes the shift along the orbit. */
    private double[] direction(double t) {
        double[] now = tangent.at(tangent.end() + t);
        return driftsInPhase ? Vectors.plus(now, -1, tangent.at(tangent.end() + t - cycle)) : now;
    }

    private void checkGrowth() {
        double mismatch = 0;
        double size = 0;
        for (int k = 0; k < SAMPLES; k++) {
            double t = -cycle * k / SAMPLES;
            mismatch = Math.max(mismatch, Vectors.norm(Vectors.plus(direction(t), -multiplier, direction(t - cycle))));
            size = Math.max(size, Vectors.norm(direction(t)));
        }
        if (!(mismatch <= 1e-2 * size)) {
            context.warn(
                    "the eigenfunction does not grow as its eigenvalue says, so the manifold is inaccurate near its"
                            + " start; choose a point farther from a bifurcation, or a smaller tolerance");
        }
    }

    /** The relative distance of the start: far above the integration error, and of a square near it. */
    double closeness() {
        return Math.min(1e-2, 10 * Math.sqrt(context.tolerance()));
    }

    private double distanceFrom(Orbit orbit) {
        double[] ranges = Vectors.plus(orbit.max().toArray(), -1, orbit.min().toArray());
        double widest = DoubleStream.of(ranges).max().orElseThrow();
        // A variable that is constant on the orbit has no range to be measured by.
        Arrays.setAll(ranges, i -> ranges[i] > 1e-9 * widest ? ranges[i] : widest);
        double largest = 0;
        for (int k = 0; k < SAMPLES; k++) {
            largest = Math.max(largest, Vectors.scaledMax(direction(-cycle * k / SAMPLES), ranges));
        }
        return closeness() / largest;
    }

    /** An equilibrium has no size, so the distance is that up to which the equations are nearly linear. */
    private double linearRange() {
        double[] head = direction(0);
        double[] rates = new double[head.length];
        solver.model().mass().forEach(entry -> rates[entry.row()] += entry.value() * head[entry.column()] / cycle);
        int row = IntStream.range(0, head.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(rates[i])))
                .orElseThrow();
        double unit = 1 / Vectors.norm(head);
        boolean nonlinear = false;
        for (double size = 1e20 * unit; size > 1e-30 * unit; size /= 4) {
            boolean linear = bend(size, row, rates) <= closeness() && bend(-size, row, rates) <= closeness();
            if (linear) {
                return nonlinear ? size : closeness() * unit;
            }
            nonlinear = true;
        }
        return closeness() * closeness() * unit;
    }

    private double bend(double size, int row, double[] rates) {
        try {
            return Math.abs(solver.start(solution.parameters(), displaced(size), cycle, 0, context)
                                    .rightSide()[row]
                            / (size * rates[row])
                    - 1);
        } catch (ComputationException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private History displaced(double size) {
        return History.of(0, t -> Vectors.plus(base.apply(t), size, direction(t)));
    }

    /** A negative multiplier swaps the sides, so that one of them and two periods cover the manifold. */
    boolean flips() {
        return multiplier < 0;
    }

    /** The time after which a side maps into itself. */
    double returnTime() {
        return flips() ? 2 * cycle : cycle;
    }

    /** The logarithm of the growth over that time. */
    double growth() {
        return Math.log(Math.abs(multiplier)) * returnTime() / cycle;
    }

    boolean isOrbit() {
        return solution instanceof Orbit;
    }

    /**
     * A flow on the manifold.
     *
     * @param side 1 or -1, or 0 for the solution itself
     * @param position from 0 to 1, along a stretch whose images cover the side
     */
    Flow leave(int side, double position) {
        double[] head = direction(0);
        double sign = Math.signum(
                DoubleStream.of(head).filter(x -> x != 0).findFirst().orElse(1));
        double size = side * sign * distance * Math.exp(growth() * (isOrbit() ? position - 1 : 0));
        return solver.start(solution.parameters(), displaced(size), returnTime(), 0, context);
    }
}
