package org.lagfold.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A course as DDE-BIFTOOL stores it: polynomials of one degree, by their values at equally spaced points of each
 * interval, from 0 to 1 with both ends.
 *
 * @param profile for each variable, its values on the mesh
 */
record Resampled(int degree, double[] mesh, double[][] profile) {
    /** Equally spaced points suit no higher one. */
    private static final int HIGHEST_DEGREE = 8;

    /** The degree that stands in for a higher one. */
    private static final int USUAL_DEGREE = 5;

    /** Relative to a variable's size. */
    private static final double TOLERANCE = 1e-10;

    private static final int MOST_HALVINGS = 12;

    /**
     * A piecewise polynomial keeps its intervals and its degree. Anything else has its intervals halved until it fits.
     */
    static Resampled of(Course course) {
        int variables = course.variables().size();
        int own = Math.max(1, course.layout().degree());
        int degree = own <= HIGHEST_DEGREE ? own : USUAL_DEGREE;
        double[] allowed = Stream.of(course.at(course.times(1), variables))
                .mapToDouble(
                        values -> DoubleStream.of(values).map(Math::abs).max().orElse(0))
                .toArray();
        // A variable that is zero but for rounding has no size of its own.
        double noise = 1e-14 * DoubleStream.of(allowed).max().orElse(0);
        Arrays.setAll(allowed, k -> TOLERANCE * allowed[k] + noise);
        double[] breakpoints = course.layout().breakpointArray();
        DoubleStream.Builder ends = DoubleStream.builder().add(0);
        for (int k = 1; k < breakpoints.length; k++) {
            new Fit(course, degree, allowed).cover(breakpoints[k - 1], breakpoints[k], MOST_HALVINGS, ends);
        }
        double[] mesh = Course.divided(ends.build().toArray(), degree);
        return new Resampled(degree, mesh, course.at(mesh, variables));
    }

    private record Fit(Course course, int degree, double[] allowed) {
        /** Adds the right ends of intervals that cover this one. */
        void cover(double from, double to, int halvings, DoubleStream.Builder ends) {
            if (halvings == 0 || fits(from, to)) {
                ends.add(to);
            } else {
                cover(from, (from + to) / 2, halvings - 1, ends);
                cover((from + to) / 2, to, halvings - 1, ends);
            }
        }

        /** Compares the interpolant with the course midway between its points. */
        private boolean fits(double from, double to) {
            double[][] values = course.at(Course.divided(new double[] {from, to}, 2 * degree), allowed.length);
            for (int gap = 0; gap < degree; gap++) {
                for (int v = 0; v < allowed.length; v++) {
                    if (Math.abs(interpolate(values[v], gap + 0.5) - values[v][2 * gap + 1]) > allowed[v]) {
                        return false;
                    }
                }
            }
            return true;
        }

        /** Lagrange's formula through every second value, taken to lie at 0, 1, 2 and so on. */
        private double interpolate(double[] values, double x) {
            double sum = 0;
            for (int i = 0; i <= degree; i++) {
                double term = values[2 * i];
                for (int j = 0; j <= degree; j++) {
                    term *= j == i ? 1 : (x - j) / (i - j);
                }
                sum += term;
            }
            return sum;
        }
    }
}
