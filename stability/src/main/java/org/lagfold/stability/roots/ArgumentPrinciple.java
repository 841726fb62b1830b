package org.lagfold.stability.roots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.numerics.dense.LogDeterminant;

/**
 * Counts the roots in a box that are not yet known, by the winding number of the deflated determinant along the box's
 * upper half (Delves and Lyness, 1967). A step is accepted only if the change of the logarithm agrees with its derivative at both ends, so no
 * turn is skipped. The number of steps is about the box's height times the longest delay.
 */
final class ArgumentPrinciple {
    private static final int MOST_STEPS = 200_000;

    /**
     * The result of one walk round the box.
     *
     * @param missing the number of unknown roots inside; empty if the walk failed, as when one lies on the edge
     * @param suspects the places on the left edge that unknown roots are near, the nearest first
     */
    record Count(OptionalInt missing, List<Complex> suspects) {}

    private record Sample(Complex lambda, LogDeterminant f) {
        double steepness() {
            return f.derivative().abs();
        }
    }

    private final KnownRoots known;
    private final List<Sample> samples = new ArrayList<>();
    private double angle;

    private ArgumentPrinciple(KnownRoots known) {
        this.known = known;
    }

    static Count count(KnownRoots known, RootBox box, double longestDelay) {
        ArgumentPrinciple walk = new ArgumentPrinciple(known);
        walk.samples.add(walk.sample(new Complex(box.right(), 0)));
        double resolving = 1.5 / longestDelay;
        boolean closed = walk.goTo(new Complex(box.right(), box.top()), Double.POSITIVE_INFINITY)
                && walk.goTo(new Complex(box.left(), box.top()), Double.POSITIVE_INFINITY);
        int leftEdge = walk.samples.size() - 1;
        closed = closed && walk.goTo(new Complex(box.left(), 0), resolving);
        return new Count(
                closed ? OptionalInt.of((int) Math.round(walk.angle / Math.PI)) : OptionalInt.empty(),
                peaks(walk.samples.subList(leftEdge, walk.samples.size())));
    }

    private Sample sample(Complex lambda) {
        return new Sample(lambda, known.deflated(lambda));
    }

    private boolean goTo(Complex corner, double longest) {
        Sample from = samples.get(samples.size() - 1);
        double step = corner.minus(from.lambda()).abs() / 8;
        while (!from.lambda().equals(corner)) {
            Complex rest = corner.minus(from.lambda());
            step = Math.min(step, longest);
            Sample to = sample(step >= rest.abs() ? corner : from.lambda().plus(rest.times(step / rest.abs())));
            Complex move = to.lambda().minus(from.lambda());
            Complex predicted =
                    from.f().derivative().plus(to.f().derivative()).times(move).times(0.5);
            Complex surprise = to.f().value().minus(from.f().value()).minus(predicted);
            double turn = Math.IEEEremainder(surprise.im(), 2 * Math.PI);
            double bend =
                    to.f().derivative().minus(from.f().derivative()).times(move).abs();
            if (Math.hypot(surprise.re(), turn) < 0.1 && bend < 1) {
                angle += predicted.im() + turn;
                samples.add(to);
                from = to;
                step = move.abs() * (bend < 0.2 ? 2 : 1);
            } else {
                step = move.abs() / 2;
            }
            if (!from.lambda().equals(corner)
                    && (!(step > 1e-14 * from.lambda().abs()) || samples.size() > MOST_STEPS)) {
                return false;
            }
        }
        return true;
    }

    private static List<Complex> peaks(List<Sample> edge) {
        int last = edge.size() - 1;
        return IntStream.rangeClosed(1, last)
                .filter(i -> edge.get(i).steepness() > edge.get(i - 1).steepness()
                        && (i == last
                                || edge.get(i).steepness() >= edge.get(i + 1).steepness()))
                .mapToObj(edge::get)
                .sorted(Comparator.comparingDouble(sample -> -sample.steepness()))
                .map(Sample::lambda)
                .toList();
    }
}
