package org.lagfold.systems.orbitcurves;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.systems.orbits.Collapse;
import org.lagfold.systems.orbits.OrbitProblem;

/** Where a curve of bifurcations of orbits ends. */
final class CurveEnds {
    /** Below this share of the reference's, the part of an orbit that collapses is too small to compute with. */
    private static final double COLLAPSED = 0.02;

    private final Optional<Collapse> collapse;
    private final List<ZeroProblem.Limit> limits = new ArrayList<>();

    /** Takes the maps from the curve's unknowns to the orbit's and to the rotation number. */
    CurveEnds(
            Criticality criticality,
            OrbitCondition condition,
            UnaryOperator<double[]> ofOrbit,
            ToDoubleFunction<double[]> rotation) {
        collapse = condition.collapse();
        collapse.ifPresent(known ->
                limits.add(new ZeroProblem.Limit(end(note(criticality, known.runs())), known.share(), true)));
        Stream.concat(condition.surface().orbits().delayLimits().stream(), condition.limits().stream())
                .forEach(limit -> limits.add(new ZeroProblem.Limit(
                        limit.events(), y -> limit.margin().applyAsDouble(ofOrbit.apply(y)), limit.singular())));
        if (criticality.turns()) {
            // At a zero-Hopf point the rotation number changes sign with the amplitude, and the collapse is what
            // counts.
            limits.add(
                    resonance(0, y -> share(y) < 0 ? Math.abs(rotation.applyAsDouble(y)) : rotation.applyAsDouble(y)));
            limits.add(resonance(0.5, y -> 0.5 - rotation.applyAsDouble(y)));
        }
    }

    List<ZeroProblem.Limit> limits() {
        return limits;
    }

    boolean collapsed(double[] y) {
        return Math.abs(share(y)) < COLLAPSED;
    }

    /** At a tongue's tip a second multiplier is 1. A mesh's error moves that crossing a little way along the edge. */
    boolean atTip(OrbitProblem orbits, double[] orbit) {
        return collapse.filter(known -> known.runs() > 2
                        && orbits.loop(orbit).withoutPeriod(known.runs()).norm(orbits.stateScales())
                                < 0.5 * Math.cbrt(orbits.accuracy()))
                .isPresent();
    }

    private double share(double[] y) {
        return collapse.map(known -> known.share().applyAsDouble(y)).orElse(1.0);
    }

    private static ZeroProblem.Limit resonance(double rotation, ToDoubleFunction<double[]> margin) {
        Ratio ratio = Ratio.strong(rotation);
        return new ZeroProblem.Limit(
                List.of(ratio.event(), end(StrongResonance.NOTE + ratio + " resonance.")), margin, true);
    }

    private static Event end(String note) {
        return Event.end(EndReason.BIFURCATION).with(Event.NOTE, note);
    }

    private static String note(Criticality criticality, int runs) {
        if (runs == 0) {
            return "The orbits shrink to an equilibrium, at "
                    + switch (criticality) {
                        case FOLD -> "a generalized Hopf point.";
                        case BRANCHING -> "a zero-Hopf point.";
                        case DOUBLING -> "a resonant Hopf-Hopf point.";
                        case TORUS -> "a Hopf-Hopf point, or at a zero-Hopf point if the rotation number is 0.";
                    };
        }
        return runs == 2
                ? "The orbits end on a period-doubling curve of orbits of half their period."
                : "The orbits become a shorter one run " + runs + " times, at a resonance on its torus curve.";
    }
}
