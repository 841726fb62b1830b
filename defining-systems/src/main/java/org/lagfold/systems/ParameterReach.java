package org.lagfold.systems;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.lagfold.api.model.Sparsity;
import org.lagfold.numerics.Vectors;

/**
 * The reach of each free parameter: the change that alters some equation by as much as all its terms together. Unlike
 * the parameter's value, that does not vanish where the parameter passes zero, and unlike its range, it is a property
 * of the equations.
 *
 * <p>The terms are those of the Jacobian at a state nearby, where a parameter shows also if it multiplies a zero. A
 * variable counts with its size, or with the distance over which the equations are nearly linear if that is more. The
 * cost is three Jacobians and a few dozen evaluations of f.
 */
final class ParameterReach {
    /** The equations are nearly linear while the other terms are below this share of the linear ones. */
    private static final double NONLINEAR = 0.1;

    /** The shortest moves are lost to rounding, and may seem linear by luck; but not for so many doublings in a row. */
    private static final int CLEAR_OF_ROUNDING = 4;

    private final RightHandSide f;
    private final double[] state;
    private final double[] values;
    private final double[] slopes;
    private final int n;

    private ParameterReach(RightHandSide f, double[] state) {
        this.f = f;
        this.state = state;
        n = state.length;
        slopes = derivatives(History.constant(state));
        values = IntStream.range(0, n).mapToDouble(f::value).toArray();
    }

    /**
     * For each free parameter, up to the width of its range. f must have the parameters' values.
     *
     * @param sizes how large the variables are, which may be zero
     * @param scales a bound on how far they move
     */
    static double[] of(RightHandSide f, double[] state, double[] sizes, double[] scales, FreeParameters parameters) {
        ParameterReach at = new ParameterReach(f, state);
        double[] move = at.linearMove(sizes, scales);
        return at.reaches(move, larger(sizes, move), parameters);
    }

    private static double[] larger(double[] sizes, double[] move) {
        return IntStream.range(0, sizes.length)
                .mapToDouble(v -> Math.max(sizes[v], Math.abs(move[v])))
                .toArray();
    }

    /**
     * A move away from zero in no special direction, as far as the equations are nearly linear along it. It is sought
     * from below, because a term that saturates cannot be seen from afar.
     */
    private double[] linearMove(double[] sizes, double[] scales) {
        double[] generic = Vectors.generic(n, 0);
        double[] move = new double[n];
        Arrays.setAll(move, v -> Math.copySign(scales[v] * (3 + generic[v]) / 4, state[v]));
        double linearTo = Scaling.ROUNDING;
        int run = 0;
        for (double share = Scaling.ROUNDING; share <= 1; share *= 2) {
            double[] part = Vectors.times(share, move);
            if (isLinear(part, larger(sizes, part))) {
                linearTo = share;
                run++;
            } else if (run >= CLEAR_OF_ROUNDING) {
                break;
            } else {
                run = 0;
            }
        }
        return Vectors.times(linearTo, move);
    }

    private boolean isLinear(double[] move, double[] sizes) {
        f.evaluate(History.constant(Vectors.plus(state, 1, move)));
        double[] terms = rowSums(slopes, (slope, v) -> Math.abs(slope) * sizes[v]);
        double[] linear = rowSums(slopes, (slope, v) -> slope * move[v]);
        return IntStream.range(0, n)
                .allMatch(i -> terms[i] == 0 || Math.abs(f.value(i) - values[i] - linear[i]) <= NONLINEAR * terms[i]);
    }

    private double[] reaches(double[] move, double[] sizes, FreeParameters parameters) {
        History history = moved(move, new double[n]);
        double[] nearby = derivatives(history);
        double[] terms = rowSums(nearby, (slope, v) -> Math.abs(slope) * sizes[v]);
        double rate = f.model().mass().stream()
                .mapToDouble(m -> terms[m.row()] / Math.abs(m.value() * sizes[m.column()]))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        // A delay matters only to a state that moves, so this one does, as fast as the equations allow.
        double[] moving = derivatives(moved(move, Vectors.times(rate, sizes)));
        double[] given = f.parameters();
        double[] byParameter = new double[given.length];
        Sparsity sparsity = f.sparsity();
        for (int i = 0; i < n; i++) {
            int[] entries = IntStream.range(sparsity.start(i), sparsity.end(i))
                    .filter(e -> parameter(e) >= 0 && parameter(e) < given.length)
                    .toArray();
            for (int e : entries) {
                terms[i] += Math.abs(nearby[e] * given[parameter(e)]);
            }
            for (int e : entries) {
                if (terms[i] > 0) {
                    byParameter[parameter(e)] = Math.max(byParameter[parameter(e)], Math.abs(moving[e]) / terms[i]);
                }
            }
        }
        return IntStream.range(0, parameters.free().size())
                .mapToDouble(k -> {
                    int position = parameters.position(k);
                    double linear = Math.min(parameters.width(k), 1 / byParameter[position]);
                    // Where an equation is stationary in the parameter, only a finite change shows its effect.
                    double reach = Math.max(Math.abs(given[position]), Scaling.ROUNDING * parameters.width(k));
                    while (reach < linear && effect(position, NONLINEAR * reach, history, terms) <= NONLINEAR) {
                        reach *= 2;
                    }
                    return Math.min(reach, linear);
                })
                .toArray();
    }

    /** The largest share of its terms by which an equation changes, as a parameter moves so far either way. */
    private double effect(int parameter, double by, History history, double[] terms) {
        double[] given = f.parameters();
        f.evaluate(history);
        double[] before = IntStream.range(0, n).mapToDouble(f::value).toArray();
        double largest = 0;
        for (double change : new double[] {-by, by}) {
            f.setParameters(Vectors.plus(given, change, Vectors.unit(given.length, parameter)));
            f.evaluate(history);
            for (int i = 0; i < n; i++) {
                double share = Math.abs(f.value(i) - before[i]) / terms[i];
                largest = terms[i] > 0 && share > largest ? share : largest;
            }
        }
        f.setParameters(given);
        return largest;
    }

    /** The move fades with each delay, so that a difference such as {@code x - x(t-tau)} does not vanish. */
    private History moved(double[] move, double[] speeds) {
        return (slot, delay, variables, offset, at, rates) -> {
            for (int v : variables) {
                at[offset + v] = state[v] + move[v] / (1 + slot);
                rates[offset + v] = slot == 0 ? 0 : speeds[v];
            }
        };
    }

    /** The entries of the Jacobian, with zero for those that are undefined. */
    private double[] derivatives(History history) {
        f.evaluate(history);
        f.differentiate();
        return IntStream.range(0, f.sparsity().end(n - 1))
                .mapToDouble(f::derivative)
                .map(slope -> Double.isFinite(slope) ? slope : 0)
                .toArray();
    }

    /** Which parameter an entry of the Jacobian belongs to; negative for a variable. */
    private int parameter(int entry) {
        return f.sparsity().column(entry) - f.layout().states();
    }

    private interface Term {
        double of(double slope, int variable);
    }

    private double[] rowSums(double[] entries, Term term) {
        Sparsity sparsity = f.sparsity();
        double[] sums = new double[n];
        for (int i = 0; i < n; i++) {
            for (int e = sparsity.start(i); e < sparsity.end(i) && parameter(e) < 0; e++) {
                sums[i] += term.of(entries[e], sparsity.column(e) % n);
            }
        }
        return sums;
    }
}
