package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.study.Step;

/** Near a connection and in a relaxation oscillation, against Liouville's formula {@code exp(T mean(trace))}. */
class HardMultipliersTest {
    /** Every multiplier that is listed without a doubt is right. Returns how many points have no doubt. */
    private static long assertRightOrDoubted(StepResult branch, ToDoubleFunction<Orbit> exponent) {
        List<Point> trusted = branch.points().stream()
                .filter(point -> point.spectrum().trusted() && point.events().isEmpty())
                .toList();
        for (Point point : trusted) {
            Orbit orbit = (Orbit) point.solution();
            double exact = Math.exp(orbit.period() * exponent.applyAsDouble(orbit));
            assertEquals(OptionalInt.of(exact > 1 ? 1 : 0), point.spectrum().unstable(), orbit.parameters()::toString);
            for (Eigenvalue mu :
                    point.spectrum().eigenvalues().stream().limit(1).toList()) {
                assertEquals(exact, mu.value().re(), mu.error() + 1e-6 * exact, orbit.parameters()::toString);
            }
        }
        return trusted.size();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void towardsAHomoclinicOrbitInEitherDirectionOfTime(int sign) {
        StepResult branch = attempt(
                model("x' = k*y\ny' = k*(x - x^2 + (m + x)*y)", "m=-1.2 k=" + sign)
                        .state("x", 1),
                steady("m", -1.2, -0.5),
                orbits().from("steady", "hopf").option("max-period", 150));
        assertEquals(List.of(), bifurcations(branch));
        assertEquals("max-period", reason(lastEnd(branch)));
        assertTrue(assertRightOrDoubted(
                        branch,
                        orbit -> sign
                                * (orbit.parameters().get("m") + orbit.mean().get("x")))
                > 15);
        assertEquals(
                branch.points().stream().anyMatch(point -> !point.spectrum().trusted()),
                !branch.warnings().isEmpty());
    }

    @Test
    void towardsAShilnikovLoopEachLabelFitsItsMultiplier() {
        StepResult branch = attempt(
                model("x''' = -0.4*x'' - x' + m*x - x^2", "m=0.1").state("x", 0.1),
                steady("m", 0.05, 3),
                orbits().from("steady", "hopf").option("max-period", 24));
        // Volumes shrink, so there is no torus. Between two folds the orbit doubles twice or not at all.
        String labels = String.join(" ", bifurcations(branch));
        assertTrue(
                labels.matches(
                        "(period-doubling period-doubling orbit-fold orbit-fold ){3}period-doubling period-doubling orbit-fold"),
                labels);
        for (SpecialPoint point :
                branch.special().stream().filter(SpecialPoint::isBifurcation).toList()) {
            assertEquals(
                    point.type().equals("orbit-fold") ? 1 : -1,
                    point.point().spectrum().eigenvalues().get(0).value().re(),
                    1e-3);
        }
    }

    @Test
    void aModeThatRidesOnARelaxationOscillation() {
        // The oscillator's own multiplier is below 1e-100, and z has the mean of x^2.
        StepResult branch = attempt(
                model("""
                        x' = 30*(x - x^3/3 - y)
                        y' = x/30
                        z' = x(t-5)^2 - z
                        w' = 0.2*(p - x^2)*w
                        """, "p=2").state("x", 2),
                Step.of("run", "simulation").time(500).transientTime(250),
                orbits().from("run").vary("p", 2, 3.5));
        assertEquals(List.of("orbit-branch-point"), bifurcations(branch));
        SpecialPoint point = branch.point("orbit-branch-point");
        assertEquals(orbit(point).mean().get("z"), point.parameter("p"), 1e-7);
        assertTrue(assertRightOrDoubted(
                        branch,
                        orbit -> 0.2
                                * (orbit.parameters().get("p") - orbit.mean().get("z")))
                > 30);
    }
}
