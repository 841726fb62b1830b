package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.assertWarns;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Event;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Step;

/** Branches of neutral equations pass the place where the essential spectrum turns unstable, and say so. */
class EssentialInstabilityTest {
    private static final String NEUTRAL = "x' = -0.5*x - b*x(t-1) + c*x'(t-1)";

    @Test
    void aFoldBeyondItIsFound() {
        StepResult step = attempt(
                model("x' = b*x'(t-1) + 1.5 - b - x^2", "b=0.2"),
                steady("b", 0.1, 2).state("x", 1.1));
        assertLocated(1.5, step.point("fold"), "b", 1e-12);
        assertWarns(step, "infinitely many roots are unstable");
    }

    /** A root {@code i w} has {@code c = cos w + 0.5 sin(w) / w} and {@code b = w sin w - 0.5 cos w}. */
    @Test
    void hopfPointsAreFoundAsTheyPileUpAndTheirCurvePasses() {
        StepResult inC = attempt(model(NEUTRAL, "b=1 c=0"), steady("c", 0, 1.2));
        assertEquals(4, inC.special("hopf").size());
        StepResult curve = attempt(
                model(NEUTRAL + " + x^2", "b=0.2 c=0"),
                steady("b", 0.1, 3),
                Step.of("hopf", "hopf").from("steady", "hopf").vary("b", 0, 4).vary("c", -1.2, 1.2));
        assertWarns(curve, "infinitely many roots are unstable");
        assertEquals(
                List.of("bound", "bound"),
                curve.special(Event.END).stream().map(Runs::reason).toList());
        Stream.concat(inC.special("hopf").stream(), curve.special(Event.END).stream())
                .forEach(point -> {
                    double w = point.event().number("frequency").orElseThrow();
                    assertEquals(Math.cos(w) + 0.5 * Math.sin(w) / w, point.parameter("c"), 1e-9);
                    assertEquals(w * Math.sin(w) - 0.5 * Math.cos(w), point.parameter("b"), 1e-7);
                });
    }

    /** With two delays, the number of Hopf points grows like the reciprocal of the distance. */
    @Test
    void aBranchGivesUpOnAnEndlessPileOfHopfPoints() {
        StepResult step = attempt(model("x' = b*x'(t-1) - x - 2*x(t-0.7)", "b=0.1"), steady("b", 0, 1.5));
        assertWarns(step, "infinitely many roots are unstable");
        assertEquals(1.5, Runs.lastEnd(step).parameter("b"));
        assertTrue(step.special("hopf").size() <= 21, () -> step.special("hopf").size() + " Hopf points");
    }

    @Test
    void orbitsPassAndHaveTheirEssentialRadius() {
        StepResult step = attempt(
                model("x' = -x + c*x'(t-1) + cos(2*pi*t/4.8)", "c=0.5").forcingPeriod(4.8),
                orbits().guess("x", "0").period(4.8).vary("c", -1.2, 0.5));
        assertEquals(Optional.empty(), step.failure());
        assertWarns(step, "infinitely many multipliers are unstable");
        for (SpecialPoint end : step.special(Event.END)) {
            assertEquals(
                    Math.pow(Math.abs(end.parameter("c")), 4.8) - 1,
                    end.point().spectrum().essential().orElseThrow(),
                    1e-10);
        }
    }
}
