package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.assertRefused;
import static org.lagfold.fixtures.Runs.assertWarns;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Event;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Step;

/** A label is given only where its conditions hold, and a reason only if it is the true one. */
class TrueStatementsTest {
    private static Step curve(String find) {
        return Step.of("curve", find).from("steady", find).vary("p", -1, 1).vary("q", -1, 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = p - x^2 + y^2\ny' = (q + x)*y - y^3",
                "x' = p - x^2 + 1e-12*y^2 + 0.3*(x(t-1) - x)\ny' = (q + x)*y(t-1) - 1e-12*y^3",
                "u = x + y\nv = x - 2*y\nx' + y' = p - u^2\nx' - 2*y' = (q + u)*v - v^3"
            })
    void twoEigenvectorsMakeNoBogdanovTakensPoint(String equations) {
        StepResult fold =
                run(model(equations, "p=0.04 q=-0.5"), steady("p", -1, 0.1).state("x", 0.15), curve("fold"));
        assertEquals(List.of("zero-zero"), bifurcations(fold));
        assertLocated(0, fold.point("zero-zero"), "q", 1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "1e-6", "1e6"})
    void aJordanBlockMakesOneInAnyUnits(String unit) {
        StepResult fold = run(
                model("x' = %1$s*y\ny' = (p - x^2)/%1$s + (q + x)*y".formatted(unit), "p=0.04 q=-0.5"),
                steady("p", -1, 0.1).state("x", 0.2),
                curve("fold"));
        assertEquals(List.of("bogdanov-takens"), bifurcations(fold));
    }

    /** The parameter falls to 1e-23 of its range, and the other root stays near 40. */
    @Test
    void aSimpleRootIsNotCalledMultipleWhereARangeIsFarTooWide() {
        StepResult fold = run(
                model("r = D*(1 - u)*exp(v)\nu' = -u + r\nv' = -1.74*v + B*r", "B=8.5 D=0.15"),
                steady("D", 0, 0.2).state("u", 0.85).state("v", 4),
                Step.of("fold", "fold").from("steady", "fold").vary("D", 0, 0.5).vary("B", 0, 100));
        fold.special(Event.END)
                .forEach(end -> assertTrue(end.event().number("normalForm.b").isPresent(), end::toString));
    }

    @Test
    void algebraicEquationsAloneHaveNoStability() {
        StepResult roots = attempt(model("0 = p - x^2", "p=1").state("x", 1), steady("p", -1, 2));
        StepResult forced = attempt(
                model("0 = p*cos(2*pi*t) - x - x^3", "p=1").state("x", 0).forcingPeriod(1),
                orbits().guess("x", "0").period(1).vary("p", 0.5, 1.5));
        assertLocated(0, roots.point("fold"), "p", 1e-12);
        for (StepResult step : List.of(roots, forced)) {
            assertWarns(step, "no equation has a derivative");
            assertTrue(step.points().stream()
                    .allMatch(point -> point.spectrum().unstable().isEmpty()));
        }
    }

    @Test
    void aFoldOfAConstraintIsFollowedWithoutAZeroRoot() {
        StepResult fold = attempt(
                model("x' = -x + s\n0 = p + q*s - s^2", "p=0.5 q=0.3").state("s", 1),
                steady("p", -1, 1),
                curve("fold"));
        assertEquals(Optional.empty(), fold.failure());
        assertWarns(fold, "no zero root");
        fold.special(Event.END).forEach(end -> assertLocated(-0.25, end, "p", 1e-10));
        StepResult again = attempt(
                model("x' = -x + s\n0 = p + q*s - s^3", "p=1 q=0.5").state("s", 1.3),
                steady("p", -1, 2),
                curve("fold"),
                Step.of("again", "fold").from("curve", "start"));
        assertEquals(2, again.special(Event.END).size());
        again.special(Event.END).forEach(end -> assertEquals(2 / Math.sqrt(27), Math.abs(end.parameter("p")), 1e-12));
    }

    @Test
    void orbitsThatAreNotIsolatedAreRefusedForThatReason() {
        assertRefused(
                attempt(
                        model("x'' = -a*sin(x)", "a=1"),
                        orbits().guess("x", "cos(t)").period(6.5).vary("a", 0.5, 2)),
                "conserved");
        // The rigid body conserves two quantities.
        assertRefused(
                attempt(
                        model("x' = a*y*z\ny' = -2*x*z\nz' = x*y", "a=1"),
                        Step.of("run", "simulation")
                                .history("x", 1)
                                .history("y", 0.4)
                                .history("z", 0.1)
                                .time(100),
                        orbits().from("run").vary("a", 0.5, 2)),
                "conserved");
        assertRefused(
                attempt(
                        model("u = b*(1 + 0.2*cos(2*pi*t))*S*I\nS' = R - u\nI' = u - 2*I\nR' = 2*I - R", "b=5")
                                .forcingPeriod(1),
                        orbits().guess("S", "0.4")
                                .guess("I", "0.2")
                                .guess("R", "0.4")
                                .period(1)
                                .vary("b", 4, 7)),
                "conserved");
    }

    @Test
    void aWeaklyAttractingOrbitIsNotTakenForAFamily() {
        StepResult step = run(
                model("x' = p*x - 1e4*y - x*(x^2 + y^2)\ny' = 1e4*x + p*y - y*(x^2 + y^2)", "p=0.001"),
                orbits().guess("x", "0.0316*cos(1e4*t)")
                        .guess("y", "0.0316*sin(1e4*t)")
                        .period(2 * Math.PI / 1e4));
        assertEquals(Math.sqrt(0.001), Runs.orbit(step.point("start")).max().get("x"), 1e-7);
    }

    @Test
    void aBadGuessIsNotBlamedOnConservation() {
        StepResult step = attempt(
                model("x'' = -a*x' - x", "a=0.01"),
                orbits().guess("x", "cos(t)").period(6.3).vary("a", 0.005, 1));
        assertTrue(step.failure().orElseThrow().message().contains("guess nearer"), step.failure()::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hopf", "periodic-orbits"})
    void aBranchThatStopsAtAnUndefinedPowerNamesIt(String find) {
        Step next = Step.of("next", find).from("steady", "hopf").vary("a", 0.5, 3);
        StepResult step = attempt(
                model("x' = -a*(x(t-1) - c) - 0.3*(x^1.5 - c^1.5)", "a=1 c=1"),
                steady("a", 0.5, 3).state("x", 1),
                find.equals("hopf") ? next.vary("c", -1, 2) : next);
        assertTrue(step.failure().orElseThrow().message().contains("^1.5 is undefined"), step.failure()::toString);
    }
}
