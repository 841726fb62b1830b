package org.lagfold.simulation.flow;

import java.util.Arrays;

/**
 * The past times at which the solution is not smooth, and for each delay the two between which it reads. A delay keeps
 * to that stretch, continued if need be, until it is told to {@link #cross}; so each step sees smooth equations.
 *
 * <p>A breakpoint's order is that of the lowest derivative that jumps.
 */
final class Breakpoints {
    /** The order that stands for no breakpoint. */
    static final int SMOOTH = 99;

    private static final int HIGHEST_ORDER = 4;
    private static final int MOST_DESCENDANTS = 400;

    private final double[] lower;
    private final double[] upper;
    private final int highestOrder;
    private double[] times = new double[16];
    private int[] orders = new int[16];
    private int count;

    Breakpoints(int delays) {
        lower = new double[delays + 1];
        upper = new double[delays + 1];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        // With d delays, m generations hold C(d + m, m) breakpoints. Step-size control deals with the later ones.
        int order = 1;
        for (long all = delays + 1L; order < HIGHEST_ORDER; order++) {
            all = all * (delays + order + 1) / (order + 1);
            if (all > MOST_DESCENDANTS) {
                break;
            }
        }
        highestOrder = order;
    }

    double lower(int j) {
        return lower[j];
    }

    double upper(int j) {
        return upper[j];
    }

    /** Notes a breakpoint at the present time, if its order is low enough to matter. */
    void add(double t, int order) {
        if (order > highestOrder) {
            return;
        }
        if (count > 0 && times[count - 1] == t) {
            orders[count - 1] = Math.min(order, orders[count - 1]);
            return;
        }
        insert(count, t, order);
        for (int j = 1; j < upper.length; j++) {
            upper[j] = Math.min(upper[j], t);
        }
    }

    /** Notes a jump of the history that lies before all other breakpoints, and before where the delays read. */
    void addEarliest(double t) {
        insert(0, t, 0);
        for (int j = 1; j < lower.length; j++) {
            lower[j] = Math.max(lower[j], t);
        }
    }

    private void insert(int position, double t, int order) {
        if (count == times.length) {
            times = Arrays.copyOf(times, 2 * count);
            orders = Arrays.copyOf(orders, 2 * count);
        }
        System.arraycopy(times, position, times, position + 1, count - position);
        System.arraycopy(orders, position, orders, position + 1, count - position);
        times[position] = t;
        orders[position] = order;
        count++;
    }

    /** Forgets the breakpoint at a time, if that is the newest. */
    void withdraw(double t) {
        if (count > 0 && times[count - 1] == t) {
            count--;
            for (int j = 1; j < upper.length; j++) {
                upper[j] = upper[j] == t ? Double.POSITIVE_INFINITY : upper[j];
                if (lower[j] == t) {
                    lower[j] = count > 0 ? times[count - 1] : Double.NEGATIVE_INFINITY;
                }
            }
        }
    }

    /** Forgets those before a time, in batches. */
    void forget(double t) {
        int old = (count + 1) / 2;
        if (count > 0 && times[old - 1] < t) {
            count -= old;
            System.arraycopy(times, old, times, 0, count);
            System.arraycopy(orders, old, orders, 0, count);
        }
    }

    /** Moves a delay on to the next stretch or back to the one before, and returns the order of what it passed. */
    int cross(int j, boolean forwards) {
        int found = Arrays.binarySearch(times, 0, count, forwards ? upper[j] : lower[j]);
        if (forwards) {
            int after = found >= 0 ? found + 1 : -found - 1;
            lower[j] = upper[j];
            upper[j] = after < count ? times[after] : Double.POSITIVE_INFINITY;
        } else {
            upper[j] = lower[j];
            lower[j] = found > 0 ? times[found - 1] : Double.NEGATIVE_INFINITY;
        }
        return found >= 0 ? orders[found] : SMOOTH;
    }
}
