package org.lagfold.systems.orbitcurves;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.systems.NullSpace;
import org.lagfold.systems.orbits.PeriodicFunction;

/**
 * The minimally extended condition for a period doubling or a torus point: the {@link ModeOperator} is singular. Beside
 * the orbit's own, it costs one factorization of the same size, or of twice the size for a torus.
 */
final class CriticalMode implements OrbitCondition {
    /** The operator is twisted above a rotation number of a quarter, give or take this. */
    private static final double HYSTERESIS = 0.05;

    private final OrbitSurface surface;
    private final boolean turns;
    private final ModeOperator operator;
    private final NullSpace.Factors factors;
    private final NullSpace kernel;

    /** Takes whether the rotation number is an unknown. */
    CriticalMode(OrbitSurface surface, double rotation, boolean turns) {
        this(surface, rotation, turns, rotation > 0.25, new NullSpace.Factors());
    }

    private CriticalMode(
            OrbitSurface surface, double rotation, boolean turns, boolean twisted, NullSpace.Factors factors) {
        this.surface = surface;
        this.turns = turns;
        this.factors = factors;
        operator = new ModeOperator(surface.orbits(), twisted, turns);
        kernel = new NullSpace(
                operator.family(),
                with(surface.centre(), rotation),
                with(surface.orbits().scales(), 1),
                factors);
    }

    private static double[] with(double[] y, double last) {
        double[] z = Arrays.copyOf(y, y.length + 1);
        z[y.length] = last;
        return z;
    }

    @Override
    public OrbitSurface surface() {
        return surface;
    }

    @Override
    public double[] residual(double[] point, double rotation) {
        return operator.defect(kernel.vectors(with(point, rotation)).get(0));
    }

    @Override
    public List<double[]> slopes(double[] point, double rotation) {
        return Stream.concat(
                        surface.tangents(point).stream().map(tangent -> with(tangent, 0)),
                        Stream.of(with(new double[point.length], 1)).filter(axis -> turns))
                .map(direction -> operator.defect(kernel.roughChange(with(point, rotation), direction)))
                .toList();
    }

    @Override
    public List<PeriodicFunction> modes(double[] point, double rotation) {
        return operator.modes(kernel.vectors(with(point, rotation)).get(0));
    }

    @Override
    public OrbitCondition on(OrbitSurface next, double rotation) {
        boolean sameMesh = next.orbits()
                .reference()
                .mesh()
                .equals(surface.orbits().reference().mesh());
        return new CriticalMode(
                next, rotation, turns, operator.twisted(), sameMesh ? factors : new NullSpace.Factors());
    }

    @Override
    public Optional<OrbitCondition> recast(double rotation) {
        return (operator.twisted() ? 0.25 - rotation : rotation - 0.25) > HYSTERESIS
                ? Optional.of(new CriticalMode(surface, rotation, turns))
                : Optional.empty();
    }
}
