package org.lagfold.report;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;

/**
 * Finds where a plane of parameters is known to have a stable equilibrium.
 *
 * <p>Such an equilibrium can be lost only on a curve of its bifurcations with no other unstable root. Those curves, and
 * the ones of unknown stability, are walls that cut the plane into rooms. A room is stable if a branch in one parameter
 * is stable in it, and no wall can be missing: walls close it all round, or else a survey has searched the edges of the
 * box and followed all that it found. After a survey, a room is also stable if it lies across a solid wall from one
 * without a stable equilibrium. Any sign to the contrary leaves a room unshaded.
 */
final class StableRegion {
    static final String COLOUR = "#dfeef7";

    private static final Set<String> PROPER_ENDS =
            Set.of(EndReason.BOUND.key(), EndReason.CLOSED.key(), EndReason.BIFURCATION.key());

    /** The reasons for which a survey leaves a start without having missed anything. */
    private static final Set<String> HARMLESS = Set.of("bad-start", "skipped", "depth");

    /** Fewer cells than this may be on the wrong side of a wall by rounding. */
    private static final int EVIDENCE = 3;

    private final String x;
    private final String y;
    private final Rooms rooms;
    private final BitSet solid = new BitSet();

    private StableRegion(String x, String y, Rooms rooms) {
        this.x = x;
        this.y = y;
        this.rooms = rooms;
    }

    /** Takes the curves of the plane, and all curves of the study. */
    static List<List<Xy>> outlines(String x, String y, List<Curve> plane, List<Curve> all) {
        List<Curve> walls = plane.stream().filter(Curve::isSteady).toList();
        if (walls.isEmpty()) {
            return List.of();
        }
        List<String> free = List.of(x, y);
        NamedValues fixed = walls.get(0).first().parameters();
        if (plane.stream().anyMatch(curve -> !curve.differences(fixed, free).isEmpty())) {
            return List.of();
        }
        List<Curve> slices = all.stream()
                .filter(curve -> curve.isSteady()
                        && curve.branch().cover().isEmpty()
                        && curve.varied().size() == 1
                        && free.containsAll(curve.varied())
                        && curve.differences(fixed, free).isEmpty())
                .toList();
        Optional<Curve> surveyed =
                walls.stream().filter(StableRegion::isSurveyed).findFirst();
        List<Curve> framing = surveyed.map(List::of).orElse(walls);
        Rooms rooms = new Rooms(range(x, framing), range(y, framing));
        boolean complete =
                surveyed.filter(curve -> missesNothing(curve.step(), all)).isPresent();
        return new StableRegion(x, y, rooms).outlines(walls, slices, complete);
    }

    /** Whether its step chose for itself what to follow, as {@code find = "diagram"} does. */
    static boolean isSurveyed(Curve curve) {
        return curve.step().find().equals("diagram");
    }

    private static boolean missesNothing(StepResult survey, List<Curve> all) {
        Set<String> steady = new HashSet<>(List.of("equilibria", Types.FOLD, Types.HOPF, Types.BRANCH_POINT));
        all.stream()
                .filter(Curve::isSteady)
                .forEach(curve -> steady.add(curve.branch().find()));
        return survey.complete()
                && survey.unfollowed().stream()
                        .noneMatch(left -> steady.contains(left.find())
                                // A bifurcation always lies on a curve of its own kind.
                                && (!HARMLESS.contains(left.reason())
                                        || (left.from().equals(left.find())
                                                && !left.reason().equals("skipped"))));
    }

    private static Axis range(String parameter, List<Curve> curves) {
        DoubleSummaryStatistics ends = curves.stream()
                .flatMap(curve -> curve.step().vary().stream())
                .filter(free -> free.name().equals(parameter))
                .flatMapToDouble(
                        free -> DoubleStream.of(free.range().low(), free.range().high()))
                .summaryStatistics();
        return new Axis(ends.getMin(), ends.getMax());
    }

    private List<List<Xy>> outlines(List<Curve> walls, List<Curve> slices, boolean complete) {
        for (Curve wall : walls) {
            for (Curve.Stretch stretch : wall.stretches()) {
                if (stretch.style() != LineStyle.UNSTABLE) {
                    BitSet cells = rooms.build(positions(wall, stretch));
                    if (stretch.style() == LineStyle.STABLE) {
                        solid.or(cells);
                    }
                }
            }
        }
        rooms.divide();
        BitSet stable = cells(slices, LineStyle.STABLE);
        BitSet unstable = cells(slices, LineStyle.UNSTABLE);
        unstable.andNot(stable);
        BitSet shaded = rooms.holding(stable, EVIDENCE);
        BitSet refuted = rooms.holding(unstable, EVIDENCE);
        if (complete) {
            BitSet barren = (BitSet) refuted.clone();
            barren.andNot(shaded);
            shaded.or(rooms.across(solid, barren));
        } else {
            shaded.andNot(rooms.open());
        }
        shaded.andNot(refuted);
        Stream.concat(walls.stream(), slices.stream())
                .forEach(curve -> curve.special().stream()
                        .filter(special -> special.point().type().equals(Event.END)
                                && !PROPER_ENDS.contains(special.point()
                                        .event()
                                        .text(Event.REASON)
                                        .orElse("")))
                        .forEach(loose -> shaded.andNot(
                                rooms.around(position(loose.point().point())))));
        return rooms.outlines(shaded);
    }

    private BitSet cells(List<Curve> slices, LineStyle style) {
        BitSet cells = new BitSet();
        for (Curve slice : slices) {
            slice.stretches().stream()
                    .filter(stretch -> stretch.style() == style)
                    .forEach(stretch -> rooms.walk(positions(slice, stretch), (at, cell) -> cells.set(cell)));
        }
        return cells;
    }

    private List<Xy> positions(Curve curve, Curve.Stretch stretch) {
        return curve.branch().points().subList(stretch.from(), stretch.to()).stream()
                .map(this::position)
                .toList();
    }

    private Xy position(Point point) {
        NamedValues parameters = point.solution().parameters();
        return new Xy(parameters.get(x), parameters.get(y));
    }
}
