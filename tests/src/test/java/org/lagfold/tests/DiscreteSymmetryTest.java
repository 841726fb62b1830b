package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.assertWarns;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.state;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Value;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Declared discrete symmetries: their check, the classes of solutions, and the curves that break them. */
class DiscreteSymmetryTest {
    private static StudyBuilder ring(int size) {
        StudyBuilder study = model(
                "x[1]' = -x[1] - a*tanh(x[%d](t-tau))\nx[i]' = -x[i] - a*tanh(x[i-1](t-tau)) for i in 2..%<d"
                        .formatted(size),
                "a=0.5 tau=0.5");
        IntStream.rangeClosed(1, size)
                .forEach(i -> study.discreteSymmetry("x[" + i + "]", "x[" + (i % size + 1) + "]"));
        return study;
    }

    private static boolean symmetric(SpecialPoint point) {
        return point.event().fields().get("symmetric").equals(new Value.Flag(true));
    }

    private static String refusal(StudyBuilder study, Step step) {
        return assertThrows(BadInputException.class, () -> study.step(step).build())
                .getMessage();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void aWaveRoundARingIsSymmetricWithAShiftInTime(int size) {
        StepResult waves = run(ring(size), steady("a", 0.5, 2), orbits().from("steady", "hopf"));
        assertTrue(waves.special().stream().allMatch(DiscreteSymmetryTest::symmetric));
        // Each neuron inverts the last, and the ring is odd.
        assertEquals((size - 1) / 2.0 / size, lastEnd(waves).number("timeShift").orElseThrow());
    }

    /** Three neurons that are coupled both ways, so that the modes which break the symmetry come in pairs. */
    private static StudyBuilder triangle(String parameters) {
        return model(
                "s = tanh(x[1](t-1)) + tanh(x[2](t-1)) + tanh(x[3](t-1))\nx[i]' = -x[i] + b*tanh(x[i](t-1)) + a*s for i in 1..3",
                parameters);
    }

    private static StudyBuilder turned(StudyBuilder study) {
        return study.discreteSymmetry("x[1]", "x[2]")
                .discreteSymmetry("x[2]", "x[3]")
                .discreteSymmetry("x[3]", "x[1]");
    }

    @Test
    void aDoubleHopfPairBearsAWaveEachWayRound() {
        Step[] steps = {steady("b", -2.5, -2), orbits().from("steady", "hopf")};
        StepResult waves = attempt(turned(triangle("a=0.3 b=-2")), steps);
        assertEquals(
                List.of(1.0 / 3, 2.0 / 3),
                waves.special("end").stream()
                        .map(end -> end.number("timeShift").orElseThrow())
                        .toList());
        assertEquals(-2.5, lastEnd(waves).parameter("b"));
        assertWarns(waves, "others may be born");
        assertTrue(attempt(triangle("a=0.3 b=-2"), steps)
                .failure()
                .orElseThrow()
                .message()
                .contains("Declare a [symmetry.discrete]"));
    }

    @Test
    void aDoubleZeroRootBearsOneBranchOfEachKind() {
        StepResult broken = attempt(
                turned(triangle("a=-0.3 b=0.5")),
                steady("b", 0.5, 1.3),
                Step.of("broken", "equilibria").from("steady", "branch-point"));
        assertEquals(2, broken.branches().size());
        assertWarns(broken, "there may be others");
        // One kind is (u, -u, 0), on which the coupling cancels; the other has two equal neurons.
        List<SpecialPoint> opposed = broken.special("end").stream()
                .filter(end -> IntStream.rangeClosed(1, 3).anyMatch(i -> Math.abs(state(end, "x[" + i + "]")) < 1e-9))
                .toList();
        assertEquals(2, opposed.size());
        opposed.forEach(end -> assertEquals(1.3 * Math.tanh(state(end, "x[1]")), state(end, "x[1]"), 1e-12));
    }

    @Test
    void aPitchforkOfARingOfFourKeepsTheSquare() {
        StudyResult result = ring(4).step(steady("a", 0.5, 1.2))
                .step(Step.of("broken", "equilibria").from("steady", "branch-point"))
                .step(Step.of("curve", "branch-point")
                        .from("steady", "branch-point")
                        .vary("a", 0.5, 2)
                        .vary("tau", 0.1, 1))
                .build()
                .run();
        assertTrue(symmetric(result.step("broken").point("start")));
        SpecialPoint end = lastEnd(result.step("broken"));
        assertFalse(symmetric(end));
        assertEquals(new Value.Count(2), end.event().fields().get("symmetryPower"));
        assertEquals(1.2 * Math.tanh(state(end, "x[1]")), state(end, "x[1]"), 1e-12);
        assertLocated(1, lastEnd(result.step("curve")), "a", 1e-10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void thePendulumsPitchforkOfOrbitsAgreesWithAnotherCollocationCode(String discretization) {
        StudyResult result = model("""
                        a = 1 + sin(pi*phi/2)/64
                        b = sqrt(2) + sqrt(2)/12*cos(pi*phi/2)*cos(2*pi*psi)
                        tau = b + sqrt(2)/48*cos(pi*phi/2)*sin(2*pi*psi)
                        x'' = sin(x) - cos(x)*(a*x(t-tau) + b*x'(t-tau))
                        """, "phi=0.05 psi=0.6")
                .discreteSymmetry("x", "-x")
                .use(Service.DISCRETIZATION, discretization)
                .step(steady("phi", 0.02, 0.2))
                .step(orbits().from("steady", "hopf"))
                .step(Step.of("lopsided", "periodic-orbits").from("orbits", "orbit-branch-point"))
                .step(Step.of("curve", "orbit-branch-point")
                        .from("orbits", "orbit-branch-point")
                        .vary("phi", 0.02, 0.3)
                        .vary("psi", 0.59, 0.63)
                        .mark("psi", 0.625))
                .build()
                .run();
        SpecialPoint mark = result.step("curve").point("mark");
        assertEquals(0.199409597, mark.parameter("phi"), 1e-8);
        assertEquals(48.173279, orbit(mark).period(), 2e-6);
        assertEquals(0.5, mark.number("timeShift").orElseThrow());
        assertFalse(symmetric(lastEnd(result.step("lopsided"))));
    }

    private static StepResult branchPoints(String equation) {
        return attempt(
                model("x' = (1 - x^2 - y^2)*x - y\ny' = (1 - x^2 - y^2)*y + x\n" + equation, "p=-0.3 q=0"),
                orbits().guess("x", "cos(t)").guess("y", "sin(t)").period(6.3).vary("p", -0.3, 0.3),
                Step.of("curve", "orbit-branch-point")
                        .from("orbits", "orbit-branch-point")
                        .vary("p", -1, 1)
                        .vary("q", -1, 1));
    }

    @Test
    void aBranchPointOnAnInvariantSubspaceNeedsNoSymmetry() {
        // On u = 0 the mean growth rate is p + q/2.
        StepResult curve = branchPoints("u' = (p + q*x(t-1)^2 - u)*u");
        assertEquals(List.of(), curve.warnings());
        assertEquals(2, curve.special("end").size());
        curve.special("end").forEach(end -> assertLocated(-end.parameter("q") / 2, end, "p", 1e-7));
    }

    @Test
    void aBranchPointThatComesApartIsRefused() {
        assertTrue(branchPoints("u' = (p - u^2)*u + q")
                .failure()
                .orElseThrow()
                .message()
                .contains("does not persist"));
    }

    @Test
    void aPitchforkCurveMarksItsChangeOfCriticality() {
        StepResult curve = run(
                model("x' = -x + a*x(t-1) + c*x^3 - x^5", "a=0.5 c=-0.7").discreteSymmetry("x", "-x"),
                steady("a", 0.5, 2),
                Step.of("curve", "branch-point")
                        .from("steady", "branch-point")
                        .vary("a", 0.5, 2)
                        .vary("c", -1, 1));
        assertEquals(List.of("cusp"), bifurcations(curve));
        assertLocated(0, curve.point("cusp"), "c", 1e-8);
    }

    @Test
    void aChangeOfSignMayMoveTheForcing() {
        StepResult orbit = run(
                model("h' = -tanh(2*h(t-0.3)) + c*cos(2*pi*t)", "c=3")
                        .forcingPeriod(1)
                        .discreteSymmetry("h", "-h"),
                orbits().guess("h", "0.5*sin(2*pi*t)").period(1));
        assertEquals(0.5, orbit.point("start").number("timeShift").orElseThrow());
    }

    @Test
    void delaysMayBeExchangedAndEquationsNeutral() {
        StepResult pair = run(
                model("""
                        x' = 1 - x + 0.2*y(t-1-a*x^2) + 0.1*y'(t-1)
                        y' = 1 - y + 0.2*x(t-1-a*y^2) + 0.1*x'(t-1)
                        """, "a=0.1").discreteSymmetry("x", "y").discreteSymmetry("y", "x"),
                Step.of("steady", "equilibria"));
        assertTrue(symmetric(pair.point("start")));
    }

    @Test
    void theEquationThatBreaksItIsNamed() {
        StudyBuilder study = model("x' = -x(t-1) + y^3\ny' = x - y + 1e-6*x^2", "a=1")
                .discreteSymmetry("x", "-x")
                .discreteSymmetry("y", "-y");
        assertTrue(refusal(study, Step.of("steady", "equilibria")).contains("the equation for y breaks it"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-12, 1, 1e12})
    void theUnitsDoNotHideAnEvenEquation(double unit) {
        StudyBuilder study = model("x' = K - x(t-1)^2/K", "K=" + unit).discreteSymmetry("x", "-x");
        assertTrue(refusal(study.state("x", unit), Step.of("steady", "equilibria"))
                .contains("the equation for x breaks it"));
    }

    @Test
    void aVariedParameterThatBreaksItIsNamed() {
        StudyBuilder study = model("x' = -x(t-1) + e", "e=0").discreteSymmetry("x", "-x");
        assertTrue(refusal(study, steady("e", -1, 1)).contains("lack this symmetry at e = 0.414"));
    }

    @ParameterizedTest
    @CsvSource({
        "-x^3, must be linear",
        "1 - x, must be linear",
        "-x(t-1), must be linear",
        "2*x, no power of it",
        "x, changes nothing"
    })
    void otherMapsAreRefused(String image, String words) {
        assertTrue(refusal(model("x' = -x(t-a)", "a=1").discreteSymmetry("x", image), steady("a", 1, 2))
                .contains(words));
    }
}
