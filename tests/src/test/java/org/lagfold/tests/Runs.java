package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** Shorthands for running studies and reading their results. */
final class Runs {
    private Runs() {}

    /** Takes the parameters as in {@code "a=1 tau=2"}. */
    static StudyBuilder model(String equations, String parameters) {
        StudyBuilder builder = Study.ofEquations(equations);
        for (String pair : parameters.split(" ", -1)) {
            int sign = pair.indexOf('=');
            builder.parameter(pair.substring(0, sign), Double.parseDouble(pair.substring(sign + 1)));
        }
        return builder;
    }

    static Step steady(String parameter, double low, double high) {
        return Step.of("steady", "equilibria").vary(parameter, low, high);
    }

    static Step orbits() {
        return Step.of("orbits", "periodic-orbits");
    }

    /** Runs the steps, and returns the last one's result whatever it is. */
    static StepResult attempt(StudyBuilder builder, Step... steps) {
        Stream.of(steps).forEach(builder::step);
        List<StepResult> results = builder.build().run().steps();
        return results.get(results.size() - 1);
    }

    /** The last step's result, which must be complete and without a warning. */
    static StepResult run(StudyBuilder builder, Step... steps) {
        StepResult result = attempt(builder, steps);
        assertEquals(Optional.empty(), result.failure());
        assertEquals(List.of(), result.warnings());
        return result;
    }

    static List<String> bifurcations(StepResult step) {
        return step.special().stream()
                .filter(SpecialPoint::isBifurcation)
                .map(SpecialPoint::type)
                .toList();
    }

    static Orbit orbit(SpecialPoint point) {
        return (Orbit) point.point().solution();
    }

    static double state(SpecialPoint point, String variable) {
        return ((Equilibrium) point.point().solution()).state().get(variable);
    }

    static int unstable(SpecialPoint point) {
        return point.point().spectrum().unstable().orElseThrow();
    }

    static String reason(SpecialPoint end) {
        return end.event().text(Event.REASON).orElseThrow();
    }

    static SpecialPoint lastEnd(StepResult step) {
        List<SpecialPoint> ends = step.special(Event.END);
        return ends.get(ends.size() - 1);
    }

    /** The point's error covers its distance from the exact value, and is at most the given one. */
    static void assertLocated(double exact, SpecialPoint point, String parameter, double largestError) {
        assertEquals(
                exact, point.parameter(parameter), point.event().error(), () -> point.label() + " is beyond its error");
        assertTrue(
                point.event().error() <= largestError,
                () -> point.label() + " has the error " + point.event().error());
    }

    static void assertRefused(StepResult step, String words) {
        assertEquals("bad-start", step.failure().orElseThrow().reason());
        assertTrue(step.failure().orElseThrow().message().contains(words), step.failure()::toString);
    }

    static void assertWarns(StepResult step, String words) {
        assertTrue(step.warnings().stream().anyMatch(warning -> warning.contains(words)), step.warnings()::toString);
    }
}
