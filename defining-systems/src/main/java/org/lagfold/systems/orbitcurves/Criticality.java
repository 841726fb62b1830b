package org.lagfold.systems.orbitcurves;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.lagfold.api.Complex;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.result.Value;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** The ways for a multiplier to lie on the unit circle. */
enum Criticality {
    FOLD(Types.ORBIT_FOLD),
    DOUBLING(Types.PERIOD_DOUBLING),
    TORUS(Types.TORUS),
    BRANCHING(Types.ORBIT_BRANCH_POINT);

    /** A computed multiplier that is farther than this from where the curve holds it is not that multiplier. */
    static final double CONFIRMED = 1e-2;

    private final String type;

    Criticality(String type) {
        this.type = type;
    }

    String type() {
        return type;
    }

    /** Whether the rotation number is an unknown. */
    boolean turns() {
        return this == TORUS;
    }

    /** How many equations its {@link OrbitCondition} has; a second one comes with a further unknown. */
    int conditions() {
        return this == TORUS || this == BRANCHING ? 2 : 1;
    }

    List<Complex> held(double rotation) {
        Complex mu = new Complex(0, 2 * Math.PI * rotation).exp();
        return switch (this) {
            case FOLD, BRANCHING -> List.of(Complex.ONE);
            case DOUBLING -> List.of(Complex.ONE.times(-1));
            case TORUS -> List.of(mu, mu.conjugate());
        };
    }

    /** The point at which a further multiplier crosses the circle, with the rotation number {@code other}. */
    Event meeting(double rotation, double other) {
        if (other == 0 || other == 0.5) {
            return turns()
                    ? Event.of(other == 0 ? Types.FOLD_TORUS : Types.FLIP_TORUS)
                    : other == rotation ? Ratio.strong(other).event() : Event.of(Types.FOLD_FLIP);
        }
        return turns()
                ? Event.of(Types.TORUS_TORUS)
                        .with(
                                Types.ROTATION_NUMBERS,
                                new Value.Reals(List.of(Math.min(rotation, other), Math.max(rotation, other))))
                : Event.of(this == DOUBLING ? Types.FLIP_TORUS : Types.FOLD_TORUS)
                        .with(Types.ROTATION_NUMBER, other);
    }

    /** A spectrum without the multipliers that the curve holds on the circle. */
    Spectrum others(Spectrum all, double rotation) {
        if (!all.trusted()) {
            return Spectrum.unavailable(all.kind(), all.doubt().orElseThrow());
        }
        Complex held = held(rotation).get(0);
        List<Eigenvalue> rest = new ArrayList<>(all.eigenvalues());
        rest.sort(Comparator.comparingDouble(e -> e.value().minus(held).abs()));
        if (rest.isEmpty() || rest.get(0).value().minus(held).abs() > CONFIRMED) {
            return Spectrum.unavailable(all.kind(), "the multipliers are inaccurate, as the critical one shows");
        }
        if (turns()) {
            return all.without(held(rotation));
        }
        Complex own = rest.remove(0).value();
        // Two that nearly meet split like the square root of the error, but their sum stays accurate.
        if (!rest.isEmpty()
                && (own.im() != 0
                        || (rest.get(0).value().im() == 0
                                && rest.get(0).value().minus(held).abs() < 0.1))) {
            Eigenvalue partner = rest.get(0);
            Complex miss = own.minus(held);
            rest.set(0, new Eigenvalue(new Complex(partner.value().re() + miss.re(), 0), partner.error() + miss.abs()));
        }
        return new Spectrum(all.kind(), rest, all.floor(), all.essential(), all.doubt());
    }
}
