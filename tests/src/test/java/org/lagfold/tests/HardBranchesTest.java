package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.state;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;

/** Branches that are flat, very unstable, or singular on the edge of their box. */
class HardBranchesTest {
    @ParameterizedTest
    @CsvSource({"p - x(t-0.5)^2, fold, 2", "p*x - x(t-0.1)^3, branch-point, 2", "x*(p - x(t-0.5)), branch-point, 0"})
    void aBifurcationOnTheEdgeOfTheBox(String rightSide, String type, double otherEnd) {
        StepResult branch = run(model("x' = " + rightSide, "p=1").state("x", 1), steady("p", 0, 2));
        assertEquals(List.of(type), bifurcations(branch));
        assertLocated(0, branch.point(type), "p", 1e-11);
        assertEquals(0, state(branch.point(type), "x"), 1e-12);
        assertEquals(otherEnd, branch.point("end-1").parameter("p"));
    }

    @Test
    void aRangeFarWiderThanItsStartIsFollowedToItsEnd() {
        StepResult branch = run(model("x' = 1 - g*x(t-0.1)^3", "g=0.5").state("x", 1), steady("g", 1e-5, 1e6));
        assertEquals(
                Math.cbrt(1e5),
                state(
                        branch.special("end").stream()
                                .filter(end -> end.parameter("g") == 1e-5)
                                .findFirst()
                                .orElseThrow(),
                        "x"),
                1e-6);
    }

    @Test
    void aPopulationThatHasBeenFarLargerIsNotTakenForZero() {
        StepResult branch =
                attempt(model("""
                        T' = 100 - 0.02*T + 0.3*T*(1 - T/1.5e9) - k*V*T
                        I' = k*V(t-1)*T(t-1) - 0.26*I
                        V' = 130*I - 2.4*V
                        """, "k=5e-12").state("T", 9.6e8).state("I", 3e8).state("V", 1.9e10), steady("k", 0, 1));
        SpecialPoint hopf = branch.special("hopf").stream()
                .filter(point -> point.parameter("k") > 1e-6)
                .findFirst()
                .orElseThrow();
        double k = hopf.parameter("k");
        double cells = 2.4 / (500 * k);
        assertEquals((100 / cells - 0.02 + 0.3 * (1 - cells / 1.5e9)) / k, state(hopf, "V"), 1);
    }

    @Test
    void aFoldOfOrbitsOnTheEdgeOfTheBox() {
        StepResult branch = run(
                model("r = x^2 + y^2\nx' = (p + r - r^2)*x - y\ny' = (p + r - r^2)*y + x", "p=0.1"),
                steady("p", -0.25, 1),
                orbits().from("steady", "hopf"));
        assertEquals(List.of("orbit-fold"), bifurcations(branch));
        assertLocated(-0.25, branch.point("orbit-fold"), "p", 1e-8);
        assertEquals(1, lastEnd(branch).parameter("p"));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6, 10})
    void aDegenerateBranchPointIsNoFold(int n) {
        StepResult branch = attempt(
                model("x' = b*x(t-0.1)/(1 + x(t-0.1)^" + n + ") - x", "b=2").state("x", 1), steady("b", 0.5, 2));
        assertEquals(List.of("branch-point"), bifurcations(branch));
        assertLocated(1, branch.point("branch-point"), "b", 1e-9);
    }

    @Test
    void aPopulationEndsAtZeroIfItsPowerIsUndefinedBeyond() {
        StepResult branch =
                attempt(model("x' = b*x(t-0.1)/(1 + x(t-0.1)^9.65) - x", "b=2").state("x", 1), steady("b", 0.5, 2));
        assertEquals("bifurcation", reason(branch.point("end-1")));
        assertEquals(1, branch.point("end-1").parameter("b"), 1e-12);
    }

    @Test
    void anAngleClosesAfterOneTurn() {
        StepResult branch = run(model("phi' = p - sin(phi) + 0.3*sin(phi(t-2) - phi)", "p=0"), steady("p", -2, 2));
        assertEquals(List.of("fold", "fold"), bifurcations(branch));
        assertEquals("closed", reason(branch.point("end")));
    }

    @Test
    void aRangeMayBeginWhereTheEquationsAreSingular() {
        StepResult stiff = run(model("e*x' = -x - 0.8*tanh(x(t-1))", "e=1"), steady("e", 0, 1));
        assertEquals(0, stiff.point("end-1").parameter("e"), 1e-5);
        assertEquals(List.of(), bifurcations(stiff));
        StepResult blowflies =
                run(model("N' = -d*N + 8*N(t-1)*exp(-N(t-1)/600)", "d=0.2").state("N", 2000), steady("d", 0, 1));
        assertTrue(blowflies.point("end-1").event().text("note").orElseThrow().contains("without bound"));
    }

    @Test
    void bothCanardFoldsOfFitzHughNagumoMirrorEachOther() {
        StepResult branch = attempt(
                model("v' = v - v^3/3 - w + I\nw' = 0.08*(v + 0.7 - 0.8*w)", "I=0")
                        .state("v", -1.2)
                        .state("w", -0.6),
                steady("I", 0, 2),
                orbits().from("steady", "hopf"));
        assertEquals(List.of("orbit-fold", "orbit-fold"), bifurcations(branch));
        // The equations are symmetric about I = 7/8.
        assertLocated(1.75 - branch.point("orbit-fold-1").parameter("I"), branch.point("orbit-fold-2"), "I", 1e-6);
    }

    @Test
    void lorenzOrbitsReachTheHomoclinicOneWithoutAFalseFold() {
        StepResult branch = attempt(
                model("x' = 10*(y - x)\ny' = r*x - y - x*z\nz' = x*y - 8/3*z", "r=20")
                        .state("x", 7)
                        .state("y", 7)
                        .state("z", 19),
                steady("r", 10, 30),
                orbits().from("steady", "hopf").option("max-period", 12));
        assertEquals(List.of(), bifurcations(branch));
        assertEquals(12, orbit(lastEnd(branch)).period());
        // The published value of the homoclinic explosion.
        assertEquals(13.926557407, lastEnd(branch).parameter("r"), 1e-8);
    }
}
