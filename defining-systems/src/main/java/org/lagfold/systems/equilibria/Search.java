package org.lagfold.systems.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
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
import org.lagfold.systems.Scaling;

/**
 * Looks for all equilibria at fixed parameters, by the corrector from seeded guesses of many sizes. It stops when so
 * many guesses in a row bring nothing new, so it can miss an equilibrium whose basin is small, most of all among many
 * variables.
 */
final class Search {
    private static final int PATIENCE = 40;

    /** So many suggest a family without end, as {@code tan x = a x} has. Only the nearest are then worth having. */
    private static final int MOST = 24;

    private static final int NEAREST = 5;

    /** The guesses lie from 1/10 to this many scales from the user's state. */
    private static final double FARTHEST = 100;

    private static final double SMALLEST = 1e-9;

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
                Scaling.at(f, state, parameters, new double[n], state).frozen(),
                new Delays(List.of(), 0),
                start,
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
        List<String> variables = f.model().variables();
        double[] rest = f.model().atRest(new NamedValues(variables, Arrays.copyOf(start, n)), request.parameters());
        boolean[] angles = new boolean[start.length];
        IntStream.range(0, n).forEach(i -> angles[i] = f.model().isAngle(variables.get(i), rest));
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
        found.sort(Comparator.comparingDouble(y -> Vectors.scaledMax(Vectors.plus(y, -1, start), scales)));
        boolean endless = found.size() == MOST;
        List<Lead> leads = new ArrayList<>(
                found.stream().limit(endless ? NEAREST : MOST).map(this::lead).toList());
        if (endless) {
            leads.add(remark(
                    found.get(0),
                    "there are " + MOST + " or more equilibria, so only the " + NEAREST
                            + " nearest to the state are followed. Give others a step with their own 'state'"));
        }
        return leads;
    }

    /**
     * In turn: scattered round the state; scaled from it; scaled with some variables absent, as populations can be; and
     * far smaller, for a threshold beside a large capacity.
     */
    private double[] guess(int k, SplittableRandom random) {
        double radius = 0.1 * Math.pow(10 * FARTHEST, random.nextDouble());
        double[] guess = start.clone();
        for (int i = 0; i < guess.length; i++) {
            double u = random.nextDouble(-1, 1);
            double size = Math.copySign(scales[i], start[i] == 0 ? u : start[i]);
            guess[i] = switch (i < n ? k % 4 : 0) {
                case 0 -> start[i] + radius * u * scales[i];
                case 1 -> size * Math.pow(1 + radius, random.nextDouble(-1, 1));
                case 2 ->
                    k == 2 || random.nextBoolean()
                            ? 0
                            : Math.abs(size) * Math.pow(1 + radius, u) * (start[i] < 0 ? -1 : 1);
                default -> size * Math.pow(SMALLEST, random.nextDouble());
            };
        }
        return guess;
    }

    /** Of half a turn either way, it takes the one forwards. */
    private double[] nearestTurn(double[] y, boolean[] angles) {
        return IntStream.range(0, y.length)
                .mapToDouble(i -> angles[i] ? y[i] - TURN * Math.rint((y[i] - start[i]) / TURN - 1e-9) : y[i])
                .toArray();
    }

    /** A wave meets its phase condition again after half a turn. */
    private boolean same(double[] a, double[] b) {
        boolean wave = a.length > n;
        return IntStream.range(0, a.length)
                .allMatch(i -> Math.abs(wave && i < n ? Math.abs(a[i]) - Math.abs(b[i]) : a[i] - b[i])
                        <= 1e-7 * Math.abs(a[i]) + 1e-11 * scales[i]);
    }

    private Lead lead(double[] root) {
        double[] all = parameters.frozen().all(root);
        f.setParameters(all);
        double[] state = Scaling.withExactZeros(f, Arrays.copyOf(root, n), scales);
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
