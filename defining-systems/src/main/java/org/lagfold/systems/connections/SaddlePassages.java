package org.lagfold.systems.connections;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.result.Orbit;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.History;
import org.lagfold.systems.RightHandSide;

/**
 * Where a periodic orbit lingers. Newton's method looks for an equilibrium from each of its slowest states. Speeds and
 * distances are the largest over a delay interval, since a scalar solution stops at every extremum and may cross an
 * equilibrium's value at full speed.
 */
final class SaddlePassages {
    /** An orbit passes an equilibrium if it comes this near, relative to its own size. */
    private static final double NEAR = 0.05;

    /** Two passages of one equilibrium have at least this distance between them. */
    private static final double AWAY = 0.3;

    /** An equilibrium is sought only where the speed is below this share of its largest value. */
    private static final double SLOW = 0.2;

    private static final int MOST_SPOTS = 12;

    /**
     * One stay near an equilibrium.
     *
     * @param arrival the time at which the orbit has come about as near as it will, or near enough for the tolerance
     * @param departure the last such time; it may exceed the period
     */
    record Passage(double[] equilibrium, double distance, double arrival, double departure) {}

    private final Path orbit;
    private final ConnectionFamily family;
    private final double[] parameters;
    private final ConnectionScales yardstick;
    private final double memory;
    private final double[] slowness;

    SaddlePassages(Orbit orbit, ConnectionFamily family) {
        this.orbit = Path.of(orbit, family.context());
        this.family = family;
        parameters = orbit.parameters().toArray();
        double[] mean = orbit.mean().toArray();
        yardstick = family.yardstick(this.orbit, mean, orbit.parameters());
        RightHandSide f = family.f();
        f.evaluate(History.constant(mean));
        double longest = IntStream.rangeClosed(0, f.layout().delays())
                .mapToDouble(j -> Math.abs(f.delay(j)))
                .max()
                .orElseThrow();
        memory = Math.min(longest, orbit.period());
        slowness = remembered(Vectors.times(1 / yardstick.pace(), this.orbit.speeds(yardstick.sizes())), memory);
    }

    Path orbit() {
        return orbit;
    }

    /** The time of a node, where the numbers go on through further periods. */
    private double time(int node) {
        int nodes = orbit.mesh().nodes();
        return Math.floorDiv(node, nodes) * orbit.duration() + orbit.time(Math.floorMod(node, nodes));
    }

    /** At each node, the largest of the values over a window of time before it. */
    private double[] remembered(double[] values, double window) {
        double[] largest = values.clone();
        for (int i = 0; i < values.length; i++) {
            for (int j = i - 1; time(i) - time(j + 1) < window; j--) {
                largest[i] = Math.max(largest[i], values[Math.floorMod(j, values.length)]);
            }
        }
        return largest;
    }

    /** The speed that the orbit stays below for a tenth of its period, as a share of the largest; 0.3 for a sine. */
    double leastSpeed() {
        return DoubleStream.of(remembered(slowness, orbit.duration() / 10))
                .min()
                .orElseThrow();
    }

    /** The slowest states, each well away from the ones before. */
    private List<double[]> spots() {
        List<double[]> spots = new ArrayList<>();
        IntStream.range(0, slowness.length)
                .filter(i -> slowness[i] < SLOW)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> slowness[i]))
                .map(orbit::state)
                .forEachOrdered(state -> {
                    if (spots.size() < MOST_SPOTS
                            && spots.stream().allMatch(spot -> yardstick.distance(spot, state) > 2 * NEAR)) {
                        spots.add(state);
                    }
                });
        return spots;
    }

    /**
     * The number of states near which the orbit spends a quarter of its time or more, as it does where a saddle and a
     * node are about to appear. A relaxation oscillation drifts along its slow stretches, and has none.
     */
    int bottlenecks() {
        double[] weights = orbit.mesh().nodalWeights();
        return (int) spots().stream()
                .map(spot -> orbit.distances(spot, yardstick.sizes()))
                .filter(distances -> IntStream.range(0, weights.length)
                                .filter(i -> distances[i] < 0.03)
                                .mapToDouble(i -> weights[i])
                                .sum()
                        > 0.25)
                .count();
    }

    /** The passages that lengthen with the period, in their order along the orbit. */
    List<Passage> find() {
        List<double[]> equilibria = new ArrayList<>();
        for (double[] spot : spots()) {
            family.saddles()
                    .near(spot, parameters, yardstick.natural())
                    .filter(found -> equilibria.stream().allMatch(known -> yardstick.distance(known, found) > 1e-6))
                    .ifPresent(equilibria::add);
        }
        List<Passage> all =
                equilibria.stream().flatMap(state -> visits(state).stream()).toList();
        // A second loop may skim its saddle, but only a true passage is about as deep as the deepest.
        return all.stream()
                .filter(passage -> all.stream()
                        .allMatch(other -> passage.distance
                                <= Math.pow(
                                        Math.max(
                                                other.distance, family.context().tolerance()),
                                        Arrays.equals(other.equilibrium, passage.equilibrium) ? 0.7 : 0.25)))
                .filter(passage -> all.stream()
                        .noneMatch(other -> other.distance < passage.distance
                                && !Arrays.equals(other.equilibrium, passage.equilibrium)
                                && yardstick.distance(other.equilibrium, passage.equilibrium) < 2 * NEAR))
                .sorted(Comparator.comparingDouble(passage -> passage.arrival % orbit.duration()))
                .toList();
    }

    private List<Passage> visits(double[] equilibrium) {
        double[] distances = remembered(orbit.distances(equilibrium, yardstick.sizes()), memory);
        int nodes = distances.length;
        int farthest = IntStream.range(0, nodes)
                .boxed()
                .max(Comparator.comparingDouble(i -> distances[i]))
                .orElseThrow();
        List<Passage> visits = new ArrayList<>();
        int entry = farthest;
        for (int exit = farthest + 1; exit <= farthest + nodes; exit++) {
            if (distances[exit % nodes] > AWAY) {
                double least = IntStream.range(entry, exit)
                        .mapToDouble(i -> distances[i % nodes])
                        .min()
                        .orElseThrow();
                double enough =
                        Math.max(2 * least, Truncation.aim(family.context().tolerance()));
                var stay = IntStream.range(entry, exit)
                        .filter(i -> distances[i % nodes] <= enough)
                        .summaryStatistics();
                if (least < NEAR) {
                    visits.add(new Passage(equilibrium, least, time(stay.getMin()), time(stay.getMax())));
                }
                entry = exit;
            }
        }
        return visits;
    }
}
