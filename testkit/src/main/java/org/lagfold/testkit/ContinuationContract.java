package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;

/**
 * Checks a {@link Continuation} on a circle and on a sphere, whose bifurcations, ends and area are known. The checks
 * of a dimension that it does not {@link Continuation#covers cover} are skipped.
 */
public abstract class ContinuationContract extends PluginContract<Continuation> {
    private static final double NO_FLOOR = -2;
    private static final Range WIDE = new Range(-1.2, 1.3);

    /** Takes the provider to check. */
    protected ContinuationContract(Continuation provider) {
        super(Continuation.class, provider);
    }

    /** Collects a branch, and checks each point as it comes. */
    private static final class Trail implements Continuation.Listener {
        final List<Point> points = new ArrayList<>();
        Optional<Cover> cover = Optional.empty();

        @Override
        public void accept(Continuation.Side side, Point point, boolean stepped) {
            double x = Quadric.x(point);
            assertEquals(
                    1,
                    x * x
                            + DoubleStream.of(point.solution().parameters().toArray())
                                    .map(p -> p * p)
                                    .sum(),
                    1e-10,
                    "a point is off the branch");
            assertEquals(Map.of("twice", 2 * x), point.fields(), "the fields of a point");
            assertTrue(
                    point.spectrum().eigenvalues().stream()
                            .anyMatch(root -> Math.abs(root.value().re() + 2 * x) < 1e-9),
                    "a point has another's spectrum");
            points.add(side == Continuation.Side.FORWARD ? points.size() : 0, point);
        }

        @Override
        public void covered(Cover latest) {
            cover = Optional.of(latest);
        }

        /** The points with an event of this type lie at these values of p, each within its error. */
        void assertAt(String type, double... exact) {
            List<Point> found = points.stream()
                    .filter(point -> point.events().stream()
                            .anyMatch(event -> event.type().equals(type)))
                    .sorted(Comparator.comparingDouble(Trail::p))
                    .toList();
            assertEquals(exact.length, found.size(), "the number of points of type " + type);
            for (int k = 0; k < exact.length; k++) {
                double error = found.get(k).events().stream()
                        .filter(event -> event.type().equals(type))
                        .findFirst()
                        .orElseThrow()
                        .error();
                assertEquals(
                        exact[k],
                        p(found.get(k)),
                        Math.min(1e-8, error + 1e-14),
                        "a " + type + " point with the error " + error);
            }
        }

        static double p(Point point) {
            return point.solution().parameters().get("p");
        }

        List<String> reasons() {
            return points.stream()
                    .flatMap(point -> point.events().stream())
                    .flatMap(event -> event.text(Event.REASON).stream())
                    .distinct()
                    .sorted()
                    .toList();
        }
    }

    private Continuation.Request request(
            int dimension, int slot, Range box, double floor, Map<String, List<Double>> marks) {
        assumeTrue(provider.covers(dimension), "it does not cover dimension " + dimension);
        List<String> names = List.of("p", "q").subList(0, dimension);
        Quadric problem = new Quadric(names, floor, slot);
        return new Continuation.Request(
                new Seed(problem, problem.join(0.96, 0.28, 0), Optional.empty(), List.of()),
                names.stream()
                        .map(name -> new FreeParameter(name, name.equals("p") ? box : WIDE))
                        .toList(),
                marks,
                context());
    }

    /** Follows the branch with the state at each position among the unknowns, since a system may lay them out freely. */
    private void follow(
            int dimension, Range box, double floor, Map<String, List<Double>> marks, Consumer<Trail> check) {
        for (int slot = 0; slot <= dimension; slot++) {
            Trail trail = new Trail();
            provider.follow(request(dimension, slot, box, floor, marks), trail);
            check.accept(trail);
        }
    }

    @Test
    void coversCurvesOrSurfaces() {
        assertTrue(provider.covers(1) || provider.covers(2));
    }

    @Test
    void goesRoundACircleOnceAndLocatesItsBifurcations() {
        follow(1, WIDE, NO_FLOOR, Map.of("p", List.of(0.5)), circle -> {
            assertEquals(List.of(EndReason.CLOSED.key()), circle.reasons());
            circle.assertAt(Event.START, 0.28);
            circle.assertAt(Event.MARK, 0.5, 0.5);
            circle.assertAt(Types.FOLD, -1, 1);
            circle.assertAt(Types.HOPF, -0.8, 0.8);
            circle.assertAt(Types.BRANCH_POINT);
            circle.assertAt(Quadric.MONITORED, -Math.sqrt(0.75), Math.sqrt(0.75));
        });
    }

    @Test
    void followsACurveBothWaysToItsBoundAndItsLimit() {
        follow(1, new Range(-0.5, 2), 0.352, Map.of(), arc -> {
            assertEquals(List.of(EndReason.BOUND.key(), EndReason.NEGATIVE_DELAY.key()), arc.reasons());
            arc.assertAt(Event.END, -0.5, 0.936);
            List<Double> along = arc.points.stream().map(Trail::p).toList();
            assertEquals(along.stream().sorted().toList(), along, "the order of the points");
        });
    }

    @Test
    void triangulatesASphere() {
        follow(2, WIDE, NO_FLOOR, Map.of("p", List.of(0.36), "q", List.of(0.48)), sphere -> {
            Cover cover = sphere.cover.orElseGet(() -> fail("there is no cover"));
            assertEquals(2, cover.dimension());
            assertEquals(2, cover.euler(), "the Euler characteristic");
            assertEquals(List.of(), cover.boundaryEdges());
            assertEquals(4 * Math.PI, cover.area(), 0.2, "the area");
            assertTrue(
                    cover.triangles().stream()
                            .flatMap(triangle -> triangle.corners().stream())
                            .allMatch(k -> 0 <= k && k < sphere.points.size()),
                    "a corner is no point");
            sphere.assertAt(Event.MARK, 0.36, 0.36);
        });
    }

    @Test
    void coversASurfaceUpToItsBoundAndItsLimit() {
        follow(2, new Range(0, 2), 0, Map.of(), quarter -> {
            Cover cover = quarter.cover.orElseGet(() -> fail("there is no cover"));
            assertEquals(1, cover.euler(), "the Euler characteristic");
            assertEquals(Math.PI, cover.area(), 0.1, "the area");
            assertTrue(
                    quarter.points.stream().allMatch(point -> Math.min(Trail.p(point), Quadric.x(point)) > -1e-9),
                    "a point lies outside");
        });
    }

    @Test
    void stopsWhenInterrupted() {
        Continuation.Request request = request(provider.covers(1) ? 1 : 2, 0, WIDE, NO_FLOOR, Map.of());
        AtomicInteger count = new AtomicInteger();
        Interrupts.survive(() -> provider.follow(request, (side, point, stepped) -> {
            if (count.incrementAndGet() == 2) {
                Thread.currentThread().interrupt();
            }
        }));
        assertTrue(count.get() < 12, count + " points came, after an interrupt at the second");
    }
}
