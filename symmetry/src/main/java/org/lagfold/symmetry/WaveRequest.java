package org.lagfold.symmetry;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Forcing;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Phase;
import org.lagfold.numerics.Vectors;

/** Turns a step's request into one in the rotating frame, if its start rotates. */
record WaveRequest(Rotation rotation, DefiningSystem.Request request) {
    /** Takes the user's guess of the speed, which is asked for only where it is needed. */
    List<? extends Lead> start(DefiningSystem system, Supplier<Optional<Double>> guess) {
        if (request.origin() instanceof Origin.Search) {
            // States at rest, and waves.
            return Stream.concat(
                            system.start(request).stream(),
                            system.followsFrames() ? inFrame(system, guess).stream() : Stream.empty())
                    .toList();
        }
        Optional<Point> point = point(request.origin());
        double[] state = state(point);
        // What a simulation leaves of a field is no wave, but a field is one beside a carrier density of 1e24.
        boolean moves = Vectors.norm(rotation.generator().times(state)) > 1e-9 * Math.min(1, Vectors.norm(state));
        boolean rotates = point.map(found -> found.fields().containsKey(Waves.FREQUENCY) || bearsWaves(system))
                .orElse(moves);
        if (!rotates) {
            return system.start(request);
        }
        if (!system.followsFrames()) {
            throw refusal(
                    "'" + system.id()
                            + "' cannot follow solutions that rotate. Write the equations for the amplitudes and the differences of the phases");
        }
        if (request.origin() instanceof Origin.Guess profile && isRigid(profile)) {
            throw refusal(
                    "this motion is a rotating wave, which with [symmetry.rotation] is an equilibrium. Find 'equilibria'");
        }
        return inFrame(system, guess);
    }

    private List<? extends Lead> inFrame(DefiningSystem system, Supplier<Optional<Double>> guess) {
        return system.start(turned(guess)).stream()
                .map(new Waves(rotation)::outer)
                .toList();
    }

    /** The request in the frame. */
    DefiningSystem.Request turned(Supplier<Optional<Double>> guess) {
        Optional<Point> point = point(request.origin());
        double[] state = state(point);
        Pace pace = pace(state);
        double speed = point.map(found -> found.fields().getOrDefault(Waves.FREQUENCY, 0.0))
                .or(guess)
                .orElse(pace.speed);
        return new DefiningSystem.Request(
                new CoRotating(request.model(), rotation, pace.rate),
                request.forcing()
                        .map(forcing -> new Forcing(values -> forcing.period().applyAsDouble(Waves.without(values)))),
                request.origin() instanceof Origin.Search search
                        ? new Origin.Search(new NamedValues(search.state().names(), state))
                        : new Waves(rotation).inner(request.origin()),
                Waves.with(request.parameters(), speed),
                request.free(),
                request.context());
    }

    private static Optional<Point> point(Origin origin) {
        return origin instanceof Origin.Several several
                ? Optional.of(several.points().get(0).point())
                : origin instanceof Origin.Found found ? Optional.of(found.point()) : Optional.empty();
    }

    /**
     * What oscillates at a Hopf point of a state at rest is a rotating wave, and so a constant solution in its frame.
     */
    private boolean bearsWaves(DefiningSystem system) {
        return system.startsFrom().contains(Origin.STATE)
                && request.origin() instanceof Origin.Found found
                && found.point().solution().parameters().equals(request.parameters())
                && (found.event().number(Types.FREQUENCY).orElse(0) > 0
                        || found.event().number(Event.MULTIPLICITY).orElse(1) == 2);
    }

    private double[] state(Optional<Point> point) {
        if (request.origin() instanceof Origin.Search search) {
            // The phase condition needs a state that turns.
            double[] state = search.state().toArray();
            return Vectors.norm(rotation.generator().times(state)) > 0
                    ? state
                    : Vectors.plus(state, 1, rotation.generator().times(Vectors.generic(state.length, 0)));
        }
        if (request.origin() instanceof Origin.Guess guess) {
            return guess.profile().apply(0.137 * guess.period());
        }
        return point.map(Point::solution)
                .map(solution -> solution instanceof Orbit orbit
                        ? orbit.max()
                        : solution instanceof Connection path ? path.max() : ((Equilibrium) solution).state())
                .orElseGet(() -> ((Origin.State) request.origin()).state())
                .toArray();
    }

    /** Whether a guess only turns. */
    private boolean isRigid(Origin.Guess guess) {
        Turning frame = new Turning(rotation, 1);
        double[] first = guess.profile().apply(0);
        double[] ones = Vectors.ones(first.length);
        return request.forcing().isEmpty()
                && DoubleStream.of(0.137, 0.31, 0.77).allMatch(share -> {
                    double[] later =
                            Phase.at(frame, first, ones).aligned(guess.profile().apply(share * guess.period()));
                    double[] change = Vectors.plus(later, -1, first);
                    return Vectors.norm(change) < 1e-5 * Vectors.norm(first)
                            && Vectors.norm(frame.turning(change)) < 1e-5 * Vectors.norm(frame.turning(first));
                });
    }

    /** The speed that suits a state if the delays are ignored, and a typical rate, at most one per longest delay. */
    private record Pace(double speed, double rate) {}

    private Pace pace(double[] state) {
        Model model = request.model();
        Arguments layout = model.arguments();
        double[] arguments = model.atRest(new NamedValues(model.variables(), state), request.parameters());
        double[] f = new double[state.length];
        model.evaluate(arguments, f);
        double[] along = new LinearMap(state.length, model.mass())
                .times(rotation.generator().times(state));
        double speed = Vectors.dot(along, f) / Vectors.dot(along, along);

        Sparsity sparsity = model.sparsity();
        double[] partials = new double[sparsity.entries()];
        model.differentiate(arguments, partials);
        Set<Integer> turning = rotation.pattern().map(MatrixEntry::row).collect(Collectors.toSet());
        double fastest = turning.stream()
                .flatMapToInt(row -> IntStream.range(sparsity.start(row), sparsity.end(row)))
                .filter(e ->
                        sparsity.column(e) < layout.states() && turning.contains(sparsity.column(e) % state.length))
                .mapToDouble(e -> Math.abs(partials[e]))
                .filter(size -> size > 0 && Double.isFinite(size))
                .max()
                .orElse(1);
        double longest = IntStream.rangeClosed(1, layout.delays())
                .mapToDouble(j -> Math.abs(model.delay(j, arguments)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return new Pace(Double.isFinite(speed) ? speed : 0, Math.min(fastest, 1 / longest) / rotation.fastest());
    }

    private static ComputationException refusal(String message) {
        return new ComputationException(ComputationException.Reason.BAD_START, message);
    }
}
