package org.lagfold.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Profile;
import org.lagfold.api.result.Value;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.study.store.Summary;

/** Checks what providers return, so that no malformed value becomes a result. */
final class Contracts {
    private Contracts() {}

    static ComputationException broken(String who, String what) {
        return new ComputationException(
                ComputationException.Reason.PLUGIN,
                who + " returned " + what + ". Try another method, and report this to the plugin's author.");
    }

    static void checkSeed(Seed seed, StepPlan plan) {
        String who = Service.DEFINING_SYSTEM.describe(plan.find());
        int unknowns = seed.problem().unknowns();
        checkVector(seed.y(), unknowns, who);
        seed.birth().ifPresent(birth -> checkVector(birth.tangent(), unknowns, who));
    }

    static void checkVector(double[] y, int length, String who) {
        if (y.length != length) {
            throw broken(who, y.length + " values for " + length + " unknowns");
        }
        checkFinite(who, "a solution", y);
    }

    static void checkSpectrum(@Nullable Spectrum spectrum, Spectrum.Kind kind, String who) {
        if (spectrum == null || spectrum.kind() != kind) {
            throw broken(who, "no spectrum of the kind " + kind);
        }
        for (Eigenvalue eigenvalue : spectrum.eigenvalues()) {
            checkFinite(
                    who,
                    "an eigenvalue",
                    eigenvalue.value().re(),
                    eigenvalue.value().im());
            checkError(who, eigenvalue.error());
        }
        if (Double.isNaN(spectrum.floor()) || Double.isNaN(spectrum.essential().orElse(0))) {
            throw broken(who, "NaN as a bound of a spectrum");
        }
    }

    /** A point is the joint work of the continuation and the defining system. */
    static void checkPoint(Point point, StepPlan plan) {
        String who = Blame.calledByHost(plan.methods().providers());
        Model model = plan.source().model();
        checkValues(who, point.solution().parameters(), model.parameters());
        if (point.solution() instanceof Equilibrium equilibrium) {
            checkValues(who, equilibrium.state(), model.variables());
        } else if (point.solution() instanceof Orbit orbit) {
            if (!(orbit.period() > 0 && Double.isFinite(orbit.period()))) {
                throw broken(who, "the period " + orbit.period());
            }
            for (NamedValues values : List.of(orbit.max(), orbit.min(), orbit.mean())) {
                checkValues(who, values, model.variables());
            }
            checkProfile(who, orbit.profile(), model);
        } else if (point.solution() instanceof Connection connection) {
            if (!(connection.duration() > 0 && Double.isFinite(connection.duration()))) {
                throw broken(who, "the duration " + connection.duration());
            }
            for (NamedValues values :
                    List.of(connection.saddle(), connection.target(), connection.max(), connection.min())) {
                checkValues(who, values, model.variables());
            }
            checkProfile(who, connection.profile(), model);
        }
        checkSpectrum(point.spectrum(), point.spectrum().kind(), who);
        for (Event event : point.events()) {
            checkError(who, event.error());
            event.fields().forEach((name, value) -> {
                if (!Summary.hasRoomFor(name, event.fields().keySet())) {
                    throw broken(who, "an event with the field '" + name + "', whose name is taken");
                }
                if (value instanceof Value.Reals reals) {
                    reals.values().forEach(number -> checkFinite(who, "a list '" + name + "'", number));
                }
                if (value instanceof Value.Real real && Double.isNaN(real.value())) {
                    throw broken(who, "NaN as the '" + name + "' of a point of type " + event.type());
                }
            });
        }
    }

    /** Takes the number of points that the triangles can refer to. */
    static void checkCover(Cover cover, int points, StepPlan plan) {
        String who = Blame.calledByHost(plan.methods().providers());
        checkFinite(who, "a cover", cover.area());
        for (Cover.Triangle triangle : cover.triangles()) {
            if (triangle.corners().stream()
                            .filter(k -> 0 <= k && k < points)
                            .distinct()
                            .count()
                    < 3) {
                throw broken(who, "a triangle with the corners " + triangle.corners() + " among " + points + " points");
            }
        }
    }

    private static void checkProfile(String who, Profile profile, Model model) {
        checkNames(who, profile.variables(), model.variables());
        checkFinite(who, "a mesh", profile.nodes());
        checkFinite(who, "an orbit", profile.values());
    }

    private static void checkValues(String who, NamedValues values, List<String> names) {
        checkNames(who, values.names(), names);
        checkFinite(who, "a point", values.toArray());
    }

    private static void checkNames(String who, List<String> given, List<String> names) {
        if (!given.equals(names)) {
            throw broken(who, "values for " + Wording.list(given) + " in place of " + Wording.list(names));
        }
    }

    /** An infinite error is honest: it says that there is no estimate. */
    private static void checkError(String who, double error) {
        if (!(error >= 0)) {
            throw broken(who, error + " as an error estimate");
        }
    }

    static void checkFinite(String who, String what, double... values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw broken(who, what + " that holds " + value);
            }
        }
    }
}
