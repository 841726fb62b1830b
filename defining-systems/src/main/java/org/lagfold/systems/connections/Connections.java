package org.lagfold.systems.connections;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Types;
import org.lagfold.systems.CurveStart;
import org.lagfold.systems.orbits.OrbitProblem;

/** Curves of homoclinic and heteroclinic orbits. */
public final class Connections implements DefiningSystem {
    static final String ID = "connection";

    /** How a connection is approximated. */
    enum Method {
        PROJECTION,
        FIXED_PERIOD;

        String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        static Optional<Method> of(String key) {
            return Stream.of(values())
                    .filter(method -> method.key().equals(key))
                    .findFirst();
        }
    }

    private static final Option<String> METHOD = new Option<>(
            "connection-method",
            String.class,
            "\"projection\" or \"fixed-period\"; unless given, the first wherever it applies.",
            key -> Method.of(key).isPresent(),
            "\"projection\" or \"fixed-period\"");

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "Homoclinic and heteroclinic orbits in two parameters, with their saddles' leading roots.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(METHOD);
    }

    @Override
    public int curveParameters() {
        return 2;
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(
                Origin.GUESS, Types.BOGDANOV_TAKENS, Connection.NEUTRAL_SADDLE, Event.START, Event.END, Event.MARK);
    }

    @Override
    public boolean branchesOff(Request request) {
        if (!(request.origin() instanceof Origin.Found found)
                || request.forcing().isPresent()) {
            return false;
        }
        Event event = found.event();
        return event.type().equals(Types.BOGDANOV_TAKENS)
                || (found.varied().size() == 1
                        && (event.endsFor(EndReason.MAX_PERIOD)
                                || event.text(Event.NOTE).equals(Optional.of(OrbitProblem.NEAR_CONNECTION))));
    }

    @Override
    public Set<String> detects() {
        return Set.of(Connection.NEUTRAL_SADDLE);
    }

    @Override
    public List<Seed> start(Request request) {
        if (request.forcing().isPresent()) {
            throw CurveStart.refusal("a connection joins equilibria, which forced equations do not have");
        }
        if (request.free().isEmpty()) {
            throw CurveStart.refusal("a connection needs two parameters to vary. Give 'vary'");
        }
        if (request.origin() instanceof Origin.Found found
                && !found.point().solution().parameters().equals(request.parameters())) {
            throw CurveStart.refusal(
                    "'set' moves the parameters off the connection. Put 'set' in the step that finds the point, or"
                            + " follow the curve in that parameter and mark the value");
        }
        Seed seed = seed(request, request.context().setting(METHOD).flatMap(Method::of));
        for (FreeParameter free : request.free()) {
            double value = seed.y()[ConstrainedSolver.position(seed.problem(), free.name())];
            if (!free.range().contains(value)) {
                throw CurveStart.refusal("the connection lies at " + free.name() + " = " + value
                        + ", outside that parameter's range. Widen the range in 'vary'");
            }
        }
        return List.of(seed);
    }

    private static Seed seed(Request request, Optional<Method> method) {
        ConnectionFamily family = ConnectionFamily.of(request);
        if (request.origin() instanceof Origin.Found found && found.point().solution() instanceof Orbit orbit) {
            return new LongOrbitStart(request, family, orbit).seed(method);
        }
        if (method.equals(Optional.of(Method.FIXED_PERIOD))) {
            throw CurveStart.refusal(
                    "orbits of fixed period can only start from an orbit of long period. Start from one, or remove '"
                            + METHOD.key() + "'");
        }
        if (request.origin() instanceof Origin.Guess guess) {
            return SegmentStart.guessed(request, family, guess);
        }
        if (request.origin() instanceof Origin.Found found) {
            if (found.point().solution() instanceof Connection connection) {
                return SegmentStart.known(request, family, connection);
            }
            for (Event event : found.point().events()) {
                if (event.type().equals(Types.BOGDANOV_TAKENS) && found.point().solution() instanceof Equilibrium at) {
                    return TakensStart.seed(family, at, event);
                }
            }
        }
        throw CurveStart.refusal(
                "a connection cannot start from an ordinary equilibrium. Start from an orbit of long period, a"
                        + " Bogdanov-Takens point or a guess");
    }
}
