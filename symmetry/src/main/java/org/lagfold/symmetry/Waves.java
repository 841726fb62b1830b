package org.lagfold.symmetry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.numerics.Vectors;

/** Reports the frame's speed as a field, and not as a parameter. */
record Waves(Rotation rotation) implements Labels {
    static final String FREQUENCY = "rotationFrequency";

    static NamedValues with(NamedValues parameters, double speed) {
        return new NamedValues(
                Stream.concat(parameters.names().stream(), Stream.of(CoRotating.SPEED))
                        .toList(),
                DoubleStream.concat(DoubleStream.of(parameters.toArray()), DoubleStream.of(speed))
                        .toArray());
    }

    static NamedValues without(NamedValues parameters) {
        int count = parameters.names().size() - 1;
        return new NamedValues(parameters.names().subList(0, count), Arrays.copyOf(parameters.toArray(), count));
    }

    @Override
    public Solution outer(Solution inner) {
        return inner.at(without(inner.parameters()));
    }

    @Override
    public Point inner(Point outer) {
        Solution solution = outer.solution();
        return new Point(
                solution.at(with(solution.parameters(), outer.fields().getOrDefault(FREQUENCY, 0.0))),
                outer.spectrum(),
                outer.fields(),
                outer.events());
    }

    @Override
    public Map<String, Double> fields(Supplier<Solution> inner) {
        return Map.of(FREQUENCY, inner.get().parameters().get(CoRotating.SPEED));
    }

    @Override
    public Event detail(Event event, ZeroProblem problem, double[] y) {
        return event.with(FREQUENCY, problem.solution(y).parameters().get(CoRotating.SPEED));
    }

    /** Beyond no amplitude, rotating waves come back half a turn on. */
    @Override
    public List<ZeroProblem.Limit> limits(ZeroProblem problem, double[] reference) {
        if (problem.solution(reference) instanceof Equilibrium wave) {
            double[] before = turning(wave);
            return List.of(new ZeroProblem.Limit(
                    Event.end(EndReason.BIFURCATION)
                            .with(
                                    Event.NOTE,
                                    "The waves shrink to a state that does not rotate, at a Hopf point of that."),
                    y -> Vectors.dot(before, turning((Equilibrium) problem.solution(y))),
                    true));
        }
        return List.of();
    }

    private double[] turning(Equilibrium wave) {
        return rotation.generator().times(wave.state().toArray());
    }
}
