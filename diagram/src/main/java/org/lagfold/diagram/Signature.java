package org.lagfold.diagram;

import java.util.List;
import java.util.Map;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;

/**
 * The numbers by which a point is recognised.
 *
 * @param traits as {@link DefiningSystem#traits} gives them
 * @param error that of the parameters, where it is known
 * @param exact whether it is a regular equilibrium, and so is right to rounding error
 */
record Signature(NamedValues parameters, Map<String, Double> traits, double error, boolean exact) {
    /** Two computations of one point agree to this share of a parameter's range, beyond their errors. */
    private static final double SAME_PARAMETER = 1e-6;

    /** An error is believed up to this share. */
    private static final double LARGEST_ERROR = 1e-4;

    /** Extrema converge slowly, and near a fold the state is less certain than the parameter. */
    private static final double SAME_TRAIT = 1e-4;

    /** The same for two exact points; a threshold can be a tiny share of the size of its variable. */
    private static final double SAME_EXACT_TRAIT = 1e-7;

    private static final double ROUNDING = 1e-11;

    static Signature of(DefiningSystem system, Point point) {
        double error = point.events().stream()
                .filter(event -> event.isBifurcation() || event.endsFor(EndReason.BIFURCATION))
                .mapToDouble(Event::error)
                .max()
                .orElse(0);
        return new Signature(
                point.solution().parameters(),
                system.traits(point),
                error,
                error == 0
                        && point.solution() instanceof Equilibrium
                        && point.events().stream().noneMatch(Event::isBifurcation));
    }

    boolean sharesParameters(Signature other, List<FreeParameter> box) {
        for (FreeParameter free : box) {
            double width = free.range().width();
            double allowed = SAME_PARAMETER * width + Math.min(LARGEST_ERROR * width, 3 * (error + other.error));
            if (!(Math.abs(parameters.get(free.name()) - other.parameters.get(free.name())) <= allowed)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether both have this trait, with one value.
     *
     * @param size below which the trait's own value is no measure
     */
    boolean shares(Signature other, String trait, double size, boolean angle) {
        double mine = traits.getOrDefault(trait, Double.NaN);
        double gap = mine - other.traits.getOrDefault(trait, Double.NaN);
        return Math.abs(angle ? Math.IEEEremainder(gap, 2 * Math.PI) : gap)
                <= (exact && other.exact
                        ? SAME_EXACT_TRAIT * Math.abs(mine) + ROUNDING * size
                        : SAME_TRAIT * Math.max(Math.abs(mine), size / 10));
    }
}
