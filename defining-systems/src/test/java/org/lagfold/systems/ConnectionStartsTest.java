package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.ConnectionModels.allee;
import static org.lagfold.fixtures.ConnectionModels.field;
import static org.lagfold.fixtures.ConnectionModels.fromOrbit;
import static org.lagfold.fixtures.ConnectionModels.fromTakens;
import static org.lagfold.fixtures.ConnectionModels.front;
import static org.lagfold.fixtures.ConnectionModels.loop;
import static org.lagfold.fixtures.ConnectionModels.nagumo;
import static org.lagfold.fixtures.ConnectionModels.sech;
import static org.lagfold.fixtures.ConnectionModels.sechOrbits;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.assertRefused;
import static org.lagfold.fixtures.Runs.assertWarns;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.study.Service;
import org.lagfold.study.Step;

/** Orbits of fixed period, the choice between the two methods, and starts that must be refused. */
@Tag("slow")
class ConnectionStartsTest {

    private static StepResult pendulum(Step loop) {
        return run(
                model(
                        "theta'' = sin(theta) - cos(theta)*(a*theta(t-tau) + b*theta'(t-tau))",
                        "a=2 b=1.5 tau=" + Math.sqrt(2) / 4),
                steady("a", 1.5, 4),
                orbits().from("steady", "hopf").vary("a", 3, 4.2).option("max-period", 16),
                loop.vary("a", 3, 5).vary("b", 1.45, 1.55).mark("b", 1.47));
    }

    @Test
    void theTwoMethodsAgreeWithinTheirErrors() {
        List<SpecialPoint> projected = pendulum(fromOrbit(16)).special();
        List<SpecialPoint> fixed = pendulum(fromOrbit(16).option("connection-method", "fixed-period"))
                .special();
        assertEquals(
                projected.stream().map(SpecialPoint::label).toList(),
                fixed.stream().map(SpecialPoint::label).toList());
        for (int k = 0; k < fixed.size(); k++) {
            assertEquals(16, orbit(fixed.get(k)).period(), 1e-12);
            assertEquals(projected.get(k).parameter("b"), fixed.get(k).parameter("b"));
            assertLocated(projected.get(k).parameter("a"), fixed.get(k), "a", 1e-4);
            assertEquals(Optional.of("heteroclinic"), fixed.get(k).event().text("kind"));
            assertEquals(field(projected.get(k), "saddle.quantity"), field(fixed.get(k), "saddle.quantity"), 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void theErrorOfAFixedPeriodCoversWhatItLacks(String discretization) {
        StepResult step = run(
                sech("0.2", -2, 0.5),
                sechOrbits(16),
                fromOrbit(16)
                        .vary("m", -0.1, 0.5)
                        .vary("a", 0.05, 0.2)
                        .option("connection-method", "fixed-period")
                        .use(Service.DISCRETIZATION, discretization));
        for (SpecialPoint point : step.special()) {
            double exact = Math.pow(point.parameter("a"), 2);
            assertTrue(exact - point.parameter("m") > 1e-6);
            assertLocated(exact, point, "m", 30 * (exact - point.parameter("m")));
        }
    }

    @Test
    void aSaddleNodeOnACircleIsFollowedWithAFixedPeriod() {
        // The angle obeys phi' = w - b cos(phi), which stops at w = b.
        StepResult step = attempt(
                model("r = 1 - x^2 - y^2\nx' = x*r - y*(w - b*x)\ny' = y*r + x*(w - b*x)", "w=1.5 b=1"),
                orbits().guess("x", "cos(t)")
                        .guess("y", "sin(t)")
                        .period(6)
                        .vary("w", 0.2, 1.6)
                        .option("max-period", 200),
                fromOrbit(200).vary("w", 0.2, 2).vary("b", 0.7, 1.3));
        assertTrue(step.complete());
        assertWarns(step, "saddle-node on an invariant circle");
        for (SpecialPoint point : step.special()) {
            assertEquals(Math.hypot(point.parameter("b"), 2 * Math.PI / 200), point.parameter("w"), 1e-8);
            assertLocated(point.parameter("b"), point, "w", 3 * (point.parameter("w") - point.parameter("b")));
        }
    }

    @Test
    void anAdvancedArgumentIsFollowedWithAFixedPeriod() {
        StepResult step = attempt(
                sech("-0.2", -2, 0.5),
                sechOrbits(25),
                fromOrbit(25).vary("m", -0.1, 0.5).vary("a", 0.05, 0.2));
        assertTrue(step.complete());
        assertWarns(step, "Projection conditions do not apply");
        step.special().forEach(point -> assertLocated(Math.pow(point.parameter("a"), 2), point, "m", 1e-6));
    }

    private static StepResult unequalSaddles(Step loop) {
        return attempt(
                allee("w' = w*(u - 0.9)"),
                steady("m", 0.4, 0.9),
                orbits().from("steady", "hopf").option("max-period", 150),
                loop.vary("m", 0.3, 0.95).vary("l", 0.18, 0.22));
    }

    @Test
    void legsOfUnequalIndexAreFollowedWithAFixedPeriodUnlessProjectionIsDemanded() {
        StepResult step = unequalSaddles(fromOrbit(150));
        assertTrue(step.complete());
        assertWarns(step, "numbers of unstable roots");
        step.special().forEach(point -> assertLocated((1 + point.parameter("l")) / 2, point, "m", 1e-4));
        assertRefused(
                unequalSaddles(fromOrbit(150).option("connection-method", "projection")), "numbers of unstable roots");
    }

    @Test
    void anOrbitThatPassesNoSaddleIsRefused() {
        assertRefused(
                attempt(
                        sech("0.2", -2, 0.5),
                        sechOrbits(8),
                        fromOrbit(8).vary("m", -0.12, 0.5).vary("a", 0, 1)),
                "not long enough");
        StepResult relaxation = attempt(
                model("x' = y\ny' = m*(1 - x^2)*y - x + a", "m=1 a=0"),
                orbits().guess("x", "2*cos(t)")
                        .guess("y", "-2*sin(t)")
                        .period(6.6)
                        .vary("m", 1, 30),
                fromOrbit(50).vary("m", 1, 100).vary("a", -1, 1));
        assertRefused(relaxation, "not long enough");
        StepResult squareWave = attempt(
                model("x' = -x + b*x(t-tau)^2/(1 + x(t-tau)^8)", "b=2.2 tau=0.2")
                        .state("x", 1.1),
                steady("tau", 0.1, 3),
                orbits().from("steady", "hopf").vary("tau", 0.1, 6),
                fromOrbit(14).vary("tau", 0.1, 8).vary("b", 1.5, 3));
        assertRefused(squareWave, "not long enough");
    }

    /** The supply p goes on while the consumption saturates, so the orbits grow without bound. */
    @Test
    void orbitsThatGrowWithTheirPeriodAreNoConnection() {
        assertRefused(
                attempt(
                        model("x' = p - x(t-tau)/(1 + x(t-tau))", "tau=1 p=0.3").state("x", 0.5),
                        steady("tau", 0.1, 5),
                        orbits().from("steady", "hopf").option("max-period", 200),
                        fromOrbit(200).vary("tau", 0.1, 5).vary("p", 0.05, 1)),
                "grows with its period");
    }

    @Test
    void otherBadStartsSayWhatIsWrong() {
        Step fromStart = Step.of("loop", "connection")
                .from("steady", "start")
                .vary("c", -1, 1)
                .vary("a", 0, 1);
        assertRefused(attempt(nagumo(), steady("a", 0.1, 0.3), fromStart), "ordinary equilibrium");
        assertRefused(
                attempt(nagumo(), front().vary("a", 0, 1).option("connection-method", "fixed-period")),
                "orbit of long period");
        Step astray = Step.of("front", "connection")
                .guess("u", "3 + tanh(t - 8)")
                .period(16)
                .vary("c", -1, 1)
                .vary("a", 0, 1);
        assertRefused(attempt(nagumo(), astray), "no equilibrium near");
        assertRefused(
                attempt(
                        nagumo(),
                        front().vary("a", 0.2, 0.3),
                        Step.of("motion", "simulation").from("front", "start").time(1)),
                "connection");
        assertRefused(
                attempt(
                        model("x' = p + q*(x - x(t-1)) + x^2", "p=-0.1 q=0.5").state("x", -0.3),
                        fromTakens(
                                0,
                                2,
                                Step.of("loop", "connection").vary("p", -1, 1).vary("q", 0, 1 + 1e-13))),
                "ranges");
    }
}
