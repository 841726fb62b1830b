package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.Range;
import org.lagfold.api.stability.Eigenvalue;

/**
 * Decides where a connection is cut off. The conditions at the ends are linear, so they err by about the square of the
 * scaled distance from the saddles there; the parameters err by less. A tail that is too short is lengthened by the
 * time that its saddle's leading root needs.
 */
record Truncation(double[] sizes, double tolerance) {
    /** New ends aim at this share of the distance that the tolerance allows, so that they serve for some steps. */
    private static final double AIM = 0.15;

    /** A finer problem's ends are this many times nearer. */
    private static final double REFINEMENT = 5;

    /** The distance at which to cut. */
    static double aim(double tolerance) {
        return AIM * Math.sqrt(tolerance);
    }

    /**
     * One end of a leg.
     *
     * @param times each node's time from that end, ascending
     * @param distances each node's distance from the saddle
     * @param window the time that must stay near the saddle: the history, and part of a turn round a focus
     */
    private record Tail(double[] times, double[] distances, double window, double rate) {
        double reach() {
            return IntStream.range(0, times.length)
                    .filter(i -> i == 0 || times[i - 1] < window)
                    .mapToDouble(i -> distances[i])
                    .max()
                    .orElseThrow();
        }

        /**
         * The time to add so as to end at a distance, at most the whole duration; negative if there is some to spare.
         */
        double lack(double distance) {
            if (reach() > distance) {
                return Math.min(times[times.length - 1], Math.log(reach() / distance) / rate);
            }
            int beyond = IntStream.range(1, times.length)
                    .filter(i -> distances[i] > distance)
                    .findFirst()
                    .orElse(1);
            return Math.min(0, window - times[beyond - 1]);
        }

        double refinement() {
            return Math.min(times[times.length - 1], Math.log(REFINEMENT) / rate);
        }
    }

    private Tail first(Leg leg) {
        return tail(leg.path(), leg.saddle(), leg.saddle().leadingUnstable(), 0, i -> i);
    }

    private Tail last(Leg leg) {
        int end = leg.path().mesh().nodes() - 1;
        return tail(
                leg.path(),
                leg.target(),
                leg.target().leadingStable(),
                Saddle.memory(leg.target().linear()),
                i -> end - i);
    }

    private Tail tail(Path path, Saddle saddle, Optional<Eigenvalue> leading, double memory, IntUnaryOperator node) {
        double[] distances = path.distances(saddle.state(), sizes);
        double[] times = new double[distances.length];
        Arrays.setAll(times, i -> Math.abs(path.time(node.applyAsInt(i)) - path.time(node.applyAsInt(0))));
        // Roots are unknown just past a limit of the curve. A guess then serves, since distances are measured anyway.
        Complex root = leading.map(Eigenvalue::value).orElse(new Complex(20 / path.duration(), 0));
        double rate = Math.abs(root.re());
        double turn = Math.min(path.duration() / 20, 1 / (3 * rate + root.im() / 3));
        return new Tail(
                times,
                IntStream.range(0, times.length)
                        .map(node)
                        .mapToDouble(i -> distances[i])
                        .toArray(),
                memory + turn,
                rate);
    }

    /** The estimated error, in units of the tolerance. */
    double error(Leg leg) {
        return Math.pow(Math.max(first(leg).reach(), last(leg).reach()), 2) / tolerance;
    }

    /** A stretch of time that suits all these legs, which share a mesh, clearly better than the present one. */
    Optional<Range> better(List<Leg> legs) {
        double duration = legs.get(0).path().duration();
        double before = legs.stream()
                .mapToDouble(leg -> first(leg).lack(aim(tolerance)))
                .max()
                .orElseThrow();
        double after = legs.stream()
                .mapToDouble(leg -> last(leg).lack(aim(tolerance)))
                .max()
                .orElseThrow();
        boolean misses = legs.stream().anyMatch(leg -> error(leg) > 0.5);
        return (misses || before + after < -0.25 * duration) && -before < duration + after
                ? Optional.of(new Range(-before, duration + after))
                : Optional.empty();
    }

    /** A stretch of time on which the error is much smaller. */
    Range longer(Leg leg) {
        return new Range(
                -first(leg).refinement(), leg.path().duration() + last(leg).refinement());
    }
}
