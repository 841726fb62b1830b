package org.lagfold.systems.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.Delays;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.StateScales;

/**
 * Looks for all equilibria at fixed parameters, by the corrector from seeded guesses of many sizes. It stops when so
 * many guesses in a row bring nothing new, so it can miss an equilibrium whose basin is small, most of all among many
 * variables.
 */
final class Search {
    private static final int PATIENCE = 30;
    private static final int MOST = 40;

    /** The guesses lie from 1/10 to this many scales from the user's state. */
    private static final double FARTHEST = 100;

    private static final double TURN = 2 * Math.PI;

    private final RightHandSide f;
    private final DefiningSystem.Request request;
    private final FreeParameters parameters;
    private final int n;
    private final double[] start;
    private final double[] scales;
    private final EquilibriumProblem problem;

    Search(RightHandSide f, DefiningSystem.Request request, double[] state) {
        this.f = f;
        this.request = request;
        parameters = FreeParameters.of(request);
        n = state.length;
        start = parameters.frozen().appendValues(state, request.parameters());
        problem = new EquilibriumProblem(
                f,
                parameters.frozen(),
                new Delays(List.of(), 0),
                start,
                StateScales.at(f, state, parameters, new double[n], state),
                request.context());
        scales = problem.scales();
    }

    List<Lead> leads() {
        RoughStart solver = new RoughStart(
                problem,
                f.model().mass(),
                request.context().chosen(Corrector.class).open(request.context()));
        // Other guesses at other parameter values, so that many searches along a range add up.
        SplittableRandom random =
                new SplittableRandom(Arrays.hashCode(request.parameters().toArray()));
        boolean[] angles = angles(random);
        List<double[]> found = new ArrayList<>();
        for (int k = 0, idle = 0; idle < PATIENCE * (1 + found.size() / 3) && found.size() < MOST; k++, idle++) {
            Optional<double[]> fresh = solver.near(guess(k, random))
                    .map(y -> nearestTurn(y, angles))
                    .filter(y -> found.stream().noneMatch(known -> same(known, y)))
                    .filter(y -> !solver.singularAt(y));
            if (fresh.isPresent()) {
                found.add(fresh.get());
                idle = 0;
            }
        }
        List<Lead> leads = new ArrayList<>(found.stream().map(this::lead).toList());
        if (found.size() == MOST) {
            leads.add(remark(found.get(0), "the search stopped at " + MOST + " equilibria, and there may be more"));
        }
        return leads;
    }

    /** In turn: scattered round the state; scaled from it; and scaled with some variables absent, as populations can be. */
    private double[] guess(int k, SplittableRandom random) {
        double radius = 0.1 * Math.pow(10 * FARTHEST, random.nextDouble());
        double[] guess = start.clone();
        for (int i = 0; i < guess.length; i++) {
            double u = random.nextDouble(-1, 1);
            if (k % 3 == 0 || i >= n || (k % 3 == 1 && start[i] == 0)) {
                guess[i] += radius * u * scales[i];
            } else {
                boolean absent = k % 3 == 2 && (k == 2 || random.nextBoolean());
                guess[i] = absent ? 0 : Math.copySign(scales[i], start[i]) * Math.pow(1 + radius, u);
            }
        }
        return guess;
    }

    /** The variables in which the equations repeat after a full turn. */
    private boolean[] angles(SplittableRandom random) {
        double[] y = start.clone();
        Arrays.setAll(y, i -> y[i] + random.nextDouble(0.1, 0.4) * Math.min(1, scales[i]));
        boolean[] angles = new boolean[y.length];
        double[] here = residual(y, 0, 0);
        for (int i = 0; i < n; i++) {
            double[] turned = residual(y, i, TURN);
            double[] moved = residual(y, i, 1);
            angles[i] = !Arrays.equals(here, moved)
                    && IntStream.range(0, n)
                            .allMatch(row ->
                                    Math.abs(turned[row] - here[row]) <= 1e-10 * Math.abs(moved[row] - here[row]));
        }
        return angles;
    }

    private double[] residual(double[] y, int variable, double shift) {
        double[] moved = y.clone();
        moved[variable] += shift;
        double[] g = new double[y.length];
        problem.residual(moved, g);
        return g;
    }

    /** Of half a turn either way, it takes the one forwards. */
    private double[] nearestTurn(double[] y, boolean[] angles) {
        return IntStream.range(0, y.length)
                .mapToDouble(i -> angles[i] ? y[i] - TURN * Math.rint((y[i] - start[i]) / TURN - 1e-9) : y[i])
                .toArray();
    }

    private boolean same(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .allMatch(i -> Math.abs(a[i] - b[i]) <= 1e-7 * Math.abs(a[i]) + 1e-9 * scales[i]);
    }

    private Lead lead(double[] root) {
        double[] all = parameters.frozen().all(root);
        f.setParameters(all);
        double[] state = Equilibria.withExactZeros(f, Arrays.copyOf(root, n), scales);
        for (int j = 1; j <= f.layout().delays(); j++) {
            if (delay(j, state) < 0 && delay(j, start) >= 0) {
                return remark(
                        root,
                        "an equilibrium has a negative delay, "
                                + f.model().delays().get(j - 1));
            }
        }
        for (int k = 0; k < all.length; k++) {
            // Such as a negative x in x^n.
            if (all[k] != 0 && !definedWith(all, k, 1 + 1e-9, state) && !definedWith(all, k, 1 - 1e-9, state)) {
                return remark(
                        root,
                        "an equilibrium exists only because "
                                + f.model().parameters().get(k)
                                + " is a whole number. If you mean it, give it a step with its own 'state'");
            }
        }
        double[] y = parameters.appendValues(state, parameters.frozen().named(root));
        return new Seed(
                EquilibriumProblem.at(f, parameters, y, new double[n], new double[n], request.context()),
                y,
                Optional.empty(),
                List.of());
    }

    private double delay(int j, double[] state) {
        f.evaluate(History.constant(state));
        return f.delay(j);
    }

    private boolean definedWith(double[] all, int parameter, double factor, double[] state) {
        double[] changed = all.clone();
        changed[parameter] *= factor;
        f.setParameters(changed);
        f.evaluate(History.constant(state));
        f.setParameters(all);
        return Vectors.finite(IntStream.range(0, n).mapToDouble(f::value).toArray());
    }

    private Lead remark(double[] root, String why) {
        return new Lead.Remark(new Point(
                problem.solution(root),
                Spectrum.unavailable(Spectrum.Kind.ROOTS, why),
                List.of(Event.of(Event.START).with(Event.NOTE, why))));
    }
}
