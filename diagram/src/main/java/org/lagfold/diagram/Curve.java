package org.lagfold.diagram;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;

/** A branch that has been followed, as a polygon among signatures. Immutable. */
final class Curve {
    /** A step turns by less than 20 degrees, so its chord stays within this share of its length from the curve. */
    private static final double SAG = 0.1;

    /** This share of its length may lie near a singular point, where an end falls short or a chord cuts a corner. */
    private static final double ASTRAY = 0.1;

    private final Attempt attempt;
    private final List<Point> points;
    private final List<Signature> signatures;
    private final List<FreeParameter> box;
    private final Map<String, Double> sizes;
    private final Set<String> angles;

    /** Takes typical sizes of the traits that are values of variables. Any other has its largest on the curve. */
    Curve(
            Attempt attempt,
            List<Point> points,
            List<FreeParameter> box,
            Map<String, Double> typical,
            Set<String> angles) {
        this.attempt = attempt;
        this.angles = angles;
        this.points = points;
        this.box = box;
        signatures = points.stream()
                .map(point -> Signature.of(attempt.system(), point))
                .toList();
        sizes = new HashMap<>();
        signatures.forEach(
                each -> each.traits().forEach((name, value) -> sizes.merge(name, Math.abs(value), Math::max)));
        sizes.replaceAll(typical::getOrDefault);
    }

    Attempt attempt() {
        return attempt;
    }

    List<Point> points() {
        return points;
    }

    Signature signature(int k) {
        return signatures.get(k);
    }

    boolean share(Signature a, Signature b, String trait) {
        int dot = trait.indexOf('.');
        return a.shares(
                b, trait, sizes.getOrDefault(trait, 0.0), dot >= 0 && angles.contains(trait.substring(dot + 1)));
    }

    /** Whether the parameters change along it at all. */
    boolean moves() {
        return signatures.stream().anyMatch(each -> !each.sharesParameters(signatures.get(0), box));
    }

    boolean same(Signature a, Signature b) {
        return a.sharesParameters(b, box)
                && a.traits().keySet().equals(b.traits().keySet())
                && a.traits().keySet().stream().allMatch(trait -> share(a, b, trait));
    }

    /** How many times the curve runs through a point, or ends there. */
    int passages(Signature place) {
        boolean closed = points.stream().anyMatch(point -> endsFor(point, EndReason.CLOSED));
        boolean before = closed && same(place, signatures.get(signatures.size() - 1));
        int count = 0;
        for (Signature signature : signatures) {
            boolean here = same(place, signature);
            count += here && !before ? 1 : 0;
            before = here;
        }
        return count;
    }

    /**
     * Whether another curve is a part of this one. It must stay within the sag of the chords, and agree exactly at its
     * marks and on the bounds, which tells apart two curves that run side by side.
     */
    boolean covers(Curve other) {
        int count = other.points.size();
        boolean exact = IntStream.range(0, count)
                .filter(k -> endsFor(other.points.get(k), EndReason.BOUND)
                        || other.points.get(k).events().stream()
                                .anyMatch(event -> event.type().equals(Event.MARK)))
                .allMatch(k -> passages(other.signatures.get(k)) > 0);
        if (!exact || !sizes.keySet().equals(other.sizes.keySet())) {
            return false;
        }
        List<double[]> corners = signatures.stream().map(this::coordinates).toList();
        List<double[]> path = other.signatures.stream().map(this::coordinates).toList();
        double whole = 0;
        double astray = 0;
        for (int j = 0; j < count; j++) {
            double[] z = path.get(j);
            double length =
                    Math.sqrt(squaredDistance(path.get(Math.max(0, j - 1)), path.get(Math.min(count - 1, j + 1))))
                            + Double.MIN_NORMAL;
            whole += length;
            astray += IntStream.range(1, corners.size()).anyMatch(k -> isNear(z, corners.get(k - 1), corners.get(k)))
                    ? 0
                    : length;
        }
        return astray <= ASTRAY * whole;
    }

    private static double squaredDistance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i]))
                .sum();
    }

    private static boolean endsFor(Point point, EndReason reason) {
        return point.events().stream()
                .anyMatch(event -> event.endsFor(reason)
                        && (reason != EndReason.BOUND || event.text(Event.NOTE).isEmpty()));
    }

    private double[] coordinates(Signature signature) {
        return DoubleStream.concat(
                        box.stream()
                                .mapToDouble(free -> signature.parameters().get(free.name())
                                        / free.range().width()),
                        sizes.entrySet().stream()
                                .filter(size -> size.getValue() > 0)
                                .mapToDouble(size -> signature.traits().getOrDefault(size.getKey(), 0.0)
                                        / size.getValue()
                                        / Math.sqrt(sizes.size())))
                .toArray();
    }

    private static boolean isNear(double[] z, double[] from, double[] to) {
        double chord = 0;
        double along = 0;
        double away = 0;
        for (int i = 0; i < z.length; i++) {
            chord += (to[i] - from[i]) * (to[i] - from[i]);
            along += (to[i] - from[i]) * (z[i] - from[i]);
            away += (z[i] - from[i]) * (z[i] - from[i]);
        }
        double share = chord > 0 ? Math.max(0, Math.min(1, along / chord)) : 0;
        return away - 2 * share * along + share * share * chord <= SAG * SAG * chord + 1e-10;
    }
}
