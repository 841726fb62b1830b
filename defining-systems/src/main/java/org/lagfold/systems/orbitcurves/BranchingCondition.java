package org.lagfold.systems.orbitcurves;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.orbits.OrbitProblem;
import org.lagfold.systems.orbits.PeriodicFunction;

/**
 * The condition for a branch point of orbits, on a {@link OrbitSurface} that a dummy unknown mu unfolds:
 * {@code G + mu b = 0}. That is regular at the point, which is a critical point of mu. Where a symmetry or an invariant
 * subspace makes the point persist, those form a curve on which mu is zero, and the Hessian has rank 2; two
 * combinations of the gradient define it. A mesh that breaks the symmetry only makes mu as large as its error.
 */
final class BranchingCondition implements OrbitCondition {
    static final String COMES_APART = "the branch point does not persist: when both parameters vary, the two branches"
            + " come apart. Follow the folds that take its place";

    /** The largest mu that is taken for zero, in accuracies and relative to the Hessian. */
    private static final double PERSISTENT = 1e3;

    private final OrbitSurface surface;
    private final RecentValues<double[][]> hessians;
    private @Nullable List<double[]> across;

    BranchingCondition(OrbitSurface surface) {
        this.surface = surface;
        hessians = new RecentValues<>(point -> surface.tangents(point).stream()
                .map(tangent -> lastEntries(surface.bends(point, tangent)))
                .toArray(double[][]::new));
    }

    private static double[] lastEntries(List<double[]> vectors) {
        return vectors.stream().mapToDouble(vector -> vector[vector.length - 1]).toArray();
    }

    /** An orthonormal basis of the range of the Hessian at the centre. */
    private List<double[]> across() {
        if (across == null) {
            List<double[]> rest = List.of(hessians.at(surface.central()));
            across = new ArrayList<>();
            while (across.size() < 2) {
                double[] longest = Collections.max(rest, Comparator.comparingDouble(Vectors::norm));
                double[] unit = Vectors.times(1 / Vectors.norm(longest), longest);
                rest = rest.stream()
                        .map(row -> Vectors.plus(row, -Vectors.dot(row, unit), unit))
                        .toList();
                across.add(unit);
            }
        }
        return across;
    }

    private double[] combined(double[] gradient) {
        return across().stream().mapToDouble(row -> Vectors.dot(row, gradient)).toArray();
    }

    private double curvature() {
        return Stream.of(hessians.at(surface.central()))
                .mapToDouble(Vectors::norm)
                .max()
                .orElseThrow();
    }

    /** Whether mu is stationary at the centre in every direction, and not only in the first parameter. */
    boolean persists() {
        return Vectors.norm(lastEntries(surface.unfoldedTangents(surface.central())))
                < 10 * Math.sqrt(surface.orbits().accuracy()) * curvature();
    }

    @Override
    public OrbitSurface surface() {
        return surface;
    }

    @Override
    public double[] residual(double[] point, double rotation) {
        return combined(lastEntries(surface.unfoldedTangents(point)));
    }

    @Override
    public List<double[]> slopes(double[] point, double rotation) {
        return Stream.of(hessians.at(point)).map(this::combined).toList();
    }

    @Override
    public List<PeriodicFunction> modes(double[] point, double rotation) {
        return surface.tangents(point).stream().map(surface.orbits()::loop).toList();
    }

    @Override
    public OrbitCondition on(OrbitSurface next, double rotation) {
        return new BranchingCondition(next);
    }

    @Override
    public List<ZeroProblem.Limit> limits() {
        return List.of(new ZeroProblem.Limit(
                Event.end(EndReason.NO_CONVERGENCE).with(Event.NOTE, COMES_APART),
                point -> PERSISTENT * surface.orbits().accuracy() * curvature() - Math.abs(surface.unfolding(point)),
                false));
    }

    /** Where one of the two branches folds, the tangents move the parameters along one line only. */
    @Override
    public Optional<Event> furtherNeutral(double[] point, double[] direction) {
        OrbitProblem orbits = surface.orbits();
        List<double[]> tangents = surface.tangents(point);
        double[][] changes = IntStream.range(orbits.equations(), orbits.unknowns())
                .mapToObj(i -> tangents.stream()
                        .mapToDouble(tangent -> tangent[i] / orbits.scales()[i])
                        .toArray())
                .toArray(double[][]::new);
        double cosine = Vectors.dot(changes[0], changes[1]) / (Vectors.norm(changes[0]) * Vectors.norm(changes[1]));
        double ratio = Vectors.norm(changes[0]) / Vectors.norm(changes[1]);
        boolean folds = !((1 - cosine * cosine) * Math.pow(Math.min(ratio, 1 / ratio), 2) > 1e-8);
        return Optional.of(Event.of(Types.ORBIT_FOLD)).filter(fold -> folds);
    }
}
