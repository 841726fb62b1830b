package org.lagfold.simulation.flow;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a fine sampling shows of the history, as far back as the delays have read it. Its jumps become breakpoints, and
 * it is cut into cells so plain that a step which reads no more than a cell's length can overlook nothing.
 */
final class HistorySurvey {
    private static final int MOST_INTERVALS = 2048;
    private static final int LEAST_INTERVALS = 2 * Quartic.DEGREE;

    private final History history;
    private final Breakpoints breakpoints;
    private final double threshold;

    /** The length of each cell, by its beginning. */
    private final NavigableMap<Double, Double> cells = new TreeMap<>();

    private double reach;

    /** The jumps are known to well within this. */
    private double margin;

    /** The earliest breakpoint; the start is always one. */
    private double earliest;

    private boolean jumpsAtStart;

    HistorySurvey(Problem problem, Breakpoints breakpoints) {
        history = problem.history();
        this.breakpoints = breakpoints;
        earliest = history.start();
        threshold = Math.max(1e-12, 10 * problem.tolerance());
        // A pinned history is a solution, which is smooth.
        reach = history.pinned() ? Double.POSITIVE_INFINITY : 0;
    }

    /** Surveys the history at least so far back from the start, and returns whether that showed new jumps. */
    boolean extend(double length) {
        if (!(length > reach && length > 1e6 * Math.ulp(history.start()) && Double.isFinite(length))) {
            return false;
        }
        double end = history.start() - reach;
        reach = Math.max(length, 1.25 * reach);
        margin = 8 * Math.ulp(Math.abs(history.start()) + reach);
        Window window = new Window(history.start() - reach, end);
        window.divide(0, window.samples.length - 1);
        for (double jump : window.jumps.descendingSet()) {
            jumpsAtStart |= history.start() - jump <= margin;
            if (earliest - jump > margin) {
                breakpoints.addEarliest(jump);
                earliest = jump;
            }
        }
        return !window.jumps.isEmpty();
    }

    /** Whether one step may read all that lies between two times. */
    boolean allows(double from, double to) {
        if (!(from < history.start()) || cells.isEmpty()) {
            return true;
        }
        double end = Math.min(to, history.start());
        for (Map.Entry<Double, Double> cell = cells.lowerEntry(end - margin);
                cell != null && cell.getKey() + cell.getValue() > from + margin;
                cell = cells.lowerEntry(cell.getKey())) {
            if (end - from > 1.01 * cell.getValue()) {
                return false;
            }
        }
        return true;
    }

    /** The earliest time at which to read the history after a breakpoint. */
    double after(double breakpoint) {
        return breakpoint + margin;
    }

    /** The latest time at which to read the history before a breakpoint; there is none if it goes on smoothly. */
    double before(double breakpoint) {
        return breakpoint < history.start() || jumpsAtStart ? breakpoint - margin : Double.POSITIVE_INFINITY;
    }

    /** The samples of a stretch of the history. */
    private final class Window {
        private final double begin;
        private final double end;
        private final double[][] samples;
        private final double[] negligible = new double[history.initial().length];
        private final NavigableSet<Double> jumps = new TreeSet<>();

        Window(double begin, double end) {
            this.begin = begin;
            this.end = end;
            int intervals = MOST_INTERVALS;
            while (intervals > LEAST_INTERVALS && intervals * reach >= 2 * MOST_INTERVALS * (end - begin)) {
                intervals /= 2;
            }
            samples = new double[intervals + 1][];
            for (int k = 0; k <= intervals; k++) {
                samples[k] = history.values().apply(time(k)).clone();
                for (int i = 0; i < negligible.length; i++) {
                    double size = threshold * Math.abs(samples[k][i]);
                    negligible[i] = Double.isFinite(size) && size > negligible[i] ? size : negligible[i];
                }
            }
        }

        private double time(int k) {
            return k == samples.length - 1 ? end : begin + (end - begin) * k / (samples.length - 1);
        }

        void divide(int first, int last) {
            double[][] nodes = new double[Quartic.DEGREE + 1][];
            Arrays.setAll(nodes, k -> samples[first + k * (last - first) / Quartic.DEGREE]);
            for (int i = 0; i < negligible.length; i++) {
                if (isPlain(nodes, i, first, last)) {
                    continue;
                }
                if (last - first > LEAST_INTERVALS) {
                    divide(first, (first + last) / 2);
                    divide((first + last) / 2, last);
                    return;
                }
                findJumps(i, first);
            }
            cells.put(time(first), time(last) - time(first));
        }

        /** Where the history has no value, there is nothing to resolve. */
        private boolean isPlain(double[][] nodes, int i, int first, int last) {
            double spacing = 1.0 / (last - first);
            for (int k = first + 1; k < last; k++) {
                double misfit = Math.abs(samples[k][i] - Quartic.value(nodes, i, (k - first) * spacing));
                if (!(misfit <= negligible[i] + Double.MIN_NORMAL) && Double.isFinite(samples[k][i])) {
                    return false;
                }
            }
            return true;
        }

        /** Bisects each interval of a shortest cell towards the greater departure from the cell's median slope. */
        private void findJumps(int i, int first) {
            double[] rises = new double[LEAST_INTERVALS];
            Arrays.setAll(rises, k -> samples[first + k + 1][i] - samples[first + k][i]);
            Arrays.sort(rises);
            double slope = rises[LEAST_INTERVALS / 2] / (time(first + 1) - time(first));
            for (int k = first; k < first + LEAST_INTERVALS; k++) {
                double a = time(k);
                double b = time(k + 1);
                double atA = samples[k][i];
                double atB = samples[k + 1][i];
                while (Math.abs(atB - atA - slope * (b - a)) > negligible[i] + Double.MIN_NORMAL) {
                    if (b - a <= margin / 4) {
                        jumps.add(b);
                        break;
                    }
                    double middle = a + (b - a) / 2;
                    double there = history.values().apply(middle)[i];
                    if (Math.abs(there - atA - slope * (middle - a)) > Math.abs(atB - there - slope * (b - middle))) {
                        b = middle;
                        atB = there;
                    } else {
                        a = middle;
                        atA = there;
                    }
                }
            }
        }
    }
}
