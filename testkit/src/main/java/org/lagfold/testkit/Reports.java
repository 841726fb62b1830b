package org.lagfold.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.stability.Spectrum;

/** Finds out which bifurcations a defining system can report. */
final class Reports {
    private Reports() {}

    /** The types that a problem names when it is asked about every singularity there. */
    static Stream<String> offered(Visit visit) {
        ZeroProblem problem = visit.problem();
        boolean roots = problem.spectrum(visit.y(), Optional.empty()).kind() == Spectrum.Kind.ROOTS;
        Stream<Singularity> singularities = Stream.concat(
                Stream.of(
                        new Singularity.Turning(),
                        new Singularity.Branching(true, visit.tangent()),
                        new Singularity.Branching(false, visit.tangent())),
                (roots ? Stream.of(new Complex(0, 0.77)) : Stream.of(new Complex(-1, 0), new Complex(0.6, 0.8)))
                        .map(Singularity.Crossing::new));
        return Stream.of(
                        singularities
                                .flatMap(singularity -> problem.classify(singularity, visit.y()).stream())
                                .map(Event::type),
                        problem.monitors().stream().map(ZeroProblem.Monitor::type),
                        problem.landmarks().stream()
                                .map(landmark -> landmark.event().type()),
                        problem.limits().stream()
                                .flatMap(limit -> limit.events().stream())
                                .map(Event::type))
                .flatMap(types -> types);
    }

    /** Those that a branch reports at its birth. */
    static Stream<String> atBirth(Seed seed) {
        return seed.birth().stream().flatMap(birth -> birth.events().stream()).map(Event::type);
    }

    /** Those on the whole branch, if a continuation is installed that can follow it. */
    static Stream<String> onBranch(Seed seed, DefiningSystem.Request request) {
        List<Event> events = new ArrayList<>();
        TestContext.installed(Continuation.class)
                .filter(continuation -> continuation.covers(1))
                .findFirst()
                .ifPresent(curve -> curve.follow(
                        new Continuation.Request(seed, request.free(), Map.of(), request.context()),
                        (side, point, stepped) -> events.addAll(point.events())));
        return events.stream().map(Event::type);
    }
}
