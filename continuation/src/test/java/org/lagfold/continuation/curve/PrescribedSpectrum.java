package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.testkit.TestContext;

/** The branch {@code x = 0} in the unknowns (p, x), with any function of p as its eigenvalues. */
record PrescribedSpectrum(Spectrum.Kind kind, DoubleFunction<List<Complex>> eigenvalues) implements ZeroProblem {
    /** What a branch has reported, in the order of p. */
    record Outcome(List<Point> points, List<String> warnings) {
        List<Double> places(String type) {
            return points.stream()
                    .filter(point -> point.events().stream()
                            .anyMatch(event -> event.type().equals(type)))
                    .map(point -> point.solution().parameters().get("p"))
                    .sorted()
                    .toList();
        }

        List<Event> bifurcations() {
            return points.stream()
                    .flatMap(point -> point.events().stream())
                    .filter(Event::isBifurcation)
                    .toList();
        }
    }

    /** Follows it over {@code [-1, 1]}. */
    Outcome follow(double start) {
        Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
        new CurveContinuation()
                .follow(
                        new Continuation.Request(
                                new Seed(this, new double[] {start, 0}, Optional.empty(), List.of()),
                                List.of(new FreeParameter("p", new Range(-1, 1))),
                                Map.of(),
                                TestContext.standard().onWarning(outcome.warnings::add)),
                        (side, point, stepped) -> outcome.points.add(point));
        return outcome;
    }

    @Override
    public int equations() {
        return 1;
    }

    @Override
    public double[] scales() {
        return new double[] {2, 1};
    }

    @Override
    public void residual(double[] y, double[] g) {
        g[0] = y[1];
    }

    @Override
    public Map<String, Integer> named() {
        return Map.of("p", 0);
    }

    @Override
    public double accuracy() {
        return 1e-14;
    }

    @Override
    public Solution solution(double[] y) {
        return new Equilibrium(new NamedValues(List.of("p"), y[0]), new NamedValues(List.of("x"), y[1]));
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        return new Spectrum(
                kind,
                eigenvalues.apply(y[0]).stream()
                        .map(z -> new Eigenvalue(z, 1e-14))
                        .toList(),
                Double.NEGATIVE_INFINITY,
                OptionalDouble.empty(),
                Optional.empty());
    }

    @Override
    public Optional<Event> classify(Singularity singularity, double[] y) {
        if (singularity instanceof Singularity.Crossing crossing) {
            return Optional.of(Event.of(crossing.value().im() == 0 ? "flip" : "complex")
                    .with(Types.FREQUENCY, crossing.value().im()));
        }
        return Optional.of(Event.of("neutral"));
    }

    @Override
    public ZeroProblem centredAt(double[] y) {
        return this;
    }

    @Override
    public double[] embed(Point point) {
        return new double[] {point.solution().parameters().get("p"), 0};
    }
}
