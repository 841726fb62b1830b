package org.lagfold.stability.floquet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.Complex;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Arnoldi;

/**
 * One run of Arnoldi's iteration (Saad, 2011, chapter 6), until the multipliers that are wanted have converged.
 *
 * <p>With a long delay the multipliers fall off slowly, and the cost would lie in a large Krylov space. The run then
 * starts again on a power of the operator, which spreads them. Each is then read from its eigenvector and checked.
 * Where two have the same power that check fails, and the plain run goes on.
 */
final class ArnoldiRun {
    static final int FEWEST = 6;
    private static final int MOST_STABLE = 12;

    /** Multipliers are followed from this modulus on, so that none reaches the circle unseen. */
    private static final double WATCHED = 0.25;

    private static final int STEPS_BEFORE_POWER = 24;
    private static final int MOST_STEPS_WITH_POWER = 100;
    private static final int MOST_STEPS = 400;

    /** Stable multipliers that take longer are a cluster, as at a neutral equation's essential radius. */
    private static final int MOST_STEPS_FOR_STABLE = 120;

    /** Each period that a delay spans brings more multipliers near the circle. */
    private static final int STEPS_PER_PERIOD = 20;

    /** A power may spread the wanted multipliers over this ratio, and so costs as many rounding errors. */
    private static final double SPREAD = 1e3;

    /**
     * A multiplier, or the one that stands for a complex pair.
     *
     * @param vectors the real part of its eigenvector and, unless it is real, the imaginary part
     */
    record Mode(Complex value, List<double[]> vectors) {}

    /**
     * What a run gives.
     *
     * @param rest a bound on the modulus of the other multipliers; 0 if there are none
     * @param largest the largest modulus known
     */
    record Result(List<Mode> modes, double rest, double largest) {}

    private final Monodromy monodromy;
    private final List<Complex> known;
    private final List<double[]> locked;
    private final double[] start;
    private final int power;
    private final Arnoldi arnoldi;
    private final List<Arnoldi.Ritz> converged = new ArrayList<>();
    private List<Complex> values = List.of();
    private int steps;
    private double rest;
    private double largest;

    private ArnoldiRun(Monodromy monodromy, List<Complex> known, List<double[]> locked, double[] start, int power) {
        this.monodromy = monodromy;
        this.known = known;
        this.locked = locked;
        this.start = start;
        this.power = power;
        arnoldi = new Arnoldi(this::powered, start, locked);
    }

    /** Takes the multipliers found before, the largest first, and a basis of their eigenvectors. */
    static Result of(Monodromy monodromy, List<Complex> known, List<double[]> locked, double[] start) {
        ArnoldiRun plain = new ArnoldiRun(monodromy, known, locked, start, 1);
        return plain.extend(monodromy.periods() > 0 ? 16 : STEPS_BEFORE_POWER)
                ? plain.result().orElseThrow()
                : plain.withPower().orElseGet(plain::toTheEnd);
    }

    private Optional<Result> withPower() {
        List<Complex> ranked = new ArrayList<>(known);
        double least = 0;
        for (Complex value : values) {
            least = value.abs();
            if (!wanted(least, ranked)) {
                break;
            }
            ranked.add(value);
        }
        double most = Math.log(SPREAD) / Math.log(values.get(0).abs() / least);
        // An odd power keeps the signs apart.
        int odd = ((int) Math.min(most, 5 + monodromy.periods()) - 1) | 1;
        if (odd < 3) {
            return Optional.empty();
        }
        ArnoldiRun run = new ArnoldiRun(monodromy, known, locked, start, odd);
        return run.extend(MOST_STEPS_WITH_POWER + 4 * Math.min(100, monodromy.periods()))
                        || run.rest < 1 - LeadingMultipliers.USELESS
                ? run.result()
                : Optional.empty();
    }

    private Result toTheEnd() {
        int more = STEPS_PER_PERIOD * Math.min(30, monodromy.periods());
        if (!extend(MOST_STEPS_FOR_STABLE + more) && !(rest < 1 - LeadingMultipliers.USELESS)) {
            extend(MOST_STEPS + more);
        }
        return result().orElseThrow();
    }

    /** Goes on for at least so many steps in all, unless it is done before; returns whether it is. */
    private boolean extend(int limit) {
        while (steps < limit) {
            steps = steps > 0 ? steps + steps / (power == 1 ? 2 : 4) : !known.isEmpty() ? 8 : power == 1 ? 16 : 28;
            arnoldi.extendTo(steps);
            if (review()) {
                return true;
            }
        }
        return false;
    }

    private boolean review() {
        converged.clear();
        Optional<List<Complex>> ritzValues = arnoldi.values();
        rest = ritzValues.isEmpty() ? Double.POSITIVE_INFINITY : 0;
        values = ritzValues.orElse(List.of());
        double top = values.isEmpty() ? 1 : values.get(0).abs();
        largest = Math.max(known.isEmpty() ? 1 : known.get(0).abs(), root(top));
        List<Complex> ranked = new ArrayList<>(known);
        for (Complex value : values) {
            if (value.im() < 0 || (power == 1 && value.abs() < 1e-15 * largest)) {
                continue;
            }
            Arnoldi.Ritz ritz = arnoldi.pair(value);
            double bound = root(value.abs() + ritz.residual());
            // No iteration parts the multipliers that crowd the essential radius, and a bound on them is enough.
            double essential = monodromy.essentialRadius();
            boolean crowded = root(value.abs()) < Math.pow(essential, 0.97) && bound < Math.sqrt(essential);
            boolean wanted = !crowded && wanted(bound, ranked);
            if (!wanted || ritz.residual() > (power == 1 ? 1e-12 * Math.max(1, largest) : 1e-11 * value.abs())) {
                rest = bound;
                return !wanted || arnoldi.exhausted();
            }
            converged.add(ritz);
            for (int k = value.im() == 0 ? 1 : 2; k > 0; k--) {
                ranked.add(new Complex(root(value.abs()), 0));
            }
        }
        return true;
    }

    private double root(double modulus) {
        return power == 1 ? modulus : Math.pow(modulus, 1.0 / power);
    }

    private static boolean wanted(double modulus, List<Complex> known) {
        int larger = 0;
        int stable = 0;
        for (Complex mu : known) {
            double size = mu.abs();
            larger += size >= modulus ? 1 : 0;
            stable += size >= modulus && size < 1 ? 1 : 0;
        }
        return larger < FEWEST || stable < (modulus > WATCHED ? MOST_STABLE : 1);
    }

    /** Nothing if a multiplier cannot be read from its power. */
    private Optional<Result> result() {
        List<Mode> modes = new ArrayList<>();
        for (Arnoldi.Ritz ritz : converged) {
            List<double[]> vectors = arnoldi.vectors(ritz);
            Optional<Complex> value = power == 1 ? Optional.of(ritz.value()) : eigenvalue(vectors);
            if (value.isEmpty()) {
                return Optional.empty();
            }
            modes.add(new Mode(value.get(), vectors));
        }
        return Optional.of(new Result(modes, rest, largest));
    }

    /** The Rayleigh quotient of a vector of length 1, if that is an eigenvector. */
    private Optional<Complex> eigenvalue(List<double[]> vector) {
        boolean real = vector.size() == 1;
        double[] x = vector.get(0);
        double[] y = real ? new double[x.length] : vector.get(1);
        double[] u = once(x);
        double[] v = real ? y.clone() : once(y);
        Complex mu =
                new Complex(Vectors.dot(x, u) + Vectors.dot(y, v), real ? 0 : Vectors.dot(x, v) - Vectors.dot(y, u));
        Vectors.add(u, -mu.re(), x);
        Vectors.add(u, mu.im(), y);
        Vectors.add(v, -mu.re(), y);
        Vectors.add(v, -mu.im(), x);
        return Optional.of(mu).filter(value -> Vectors.norm(u) + Vectors.norm(v) < 3e-11 * Math.max(1, largest));
    }

    private double[] once(double[] x) {
        double[] image = monodromy.apply(x);
        Arnoldi.project(image, locked);
        return image;
    }

    /** The iteration itself projects the last image. */
    private double[] powered(double[] x) {
        double[] image = x;
        for (int k = 1; k < power; k++) {
            image = once(image);
        }
        return monodromy.apply(image);
    }
}
