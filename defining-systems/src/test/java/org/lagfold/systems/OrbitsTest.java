package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.assertWarns;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;
import static org.lagfold.fixtures.Runs.unstable;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Orbit;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Branches of orbits: their starts, ends, period doublings and branch points. */
@Tag("slow")
class OrbitsTest {
    /** The stable orbit {@code (cos t, sin t)}. */
    private static final String CIRCLE = """
            x' = (1 - x^2 - y^2)*x - y + (x(t - 2*pi) - x)/10
            y' = (1 - x^2 - y^2)*y + x
            """;

    private static Step onCircle() {
        return orbits().guess("x", "cos(t)").guess("y", "sin(t)").period(2 * Math.PI);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aDoubledBranchRunsFromOnePeriodDoublingToTheNext(String discretization) {
        // In a frame that turns half as fast as the orbit, (u, v) has the growth rates g and g - 1.
        StudyBuilder band = model(CIRCLE + """
                g = 0.25 - p^2 - u^2 - v^2
                u' = (g - 0.5 + x/2)*u + (y - 1)/2*v
                v' = (y + 1)/2*u + (g - 0.5 - x/2)*v
                """, "p=-1").use(Service.DISCRETIZATION, discretization);
        StudyResult result = band.step(onCircle().vary("p", -1, 1))
                .step(Step.of("doubled", "periodic-orbits")
                        .from("orbits", "period-doubling")
                        .mark("p", 0.3))
                .build()
                .run();
        assertEquals(List.of("period-doubling", "period-doubling"), bifurcations(result.step("orbits")));
        assertLocated(-0.5, result.step("orbits").point("period-doubling-1"), "p", 1e-7);
        StepResult doubled = result.step("doubled");
        assertEquals(
                List.of("start", "mark", "end"),
                doubled.special().stream().map(SpecialPoint::type).toList());
        assertEquals(4 * Math.PI, orbit(doubled.point("mark")).period(), 1e-8);
        assertEquals(0.4, orbit(doubled.point("mark")).max().get("u"), 1e-8);
        assertEquals("bifurcation", reason(doubled.point("end")));
        assertLocated(0.5, doubled.point("end"), "p", 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"collocation, e^2", "collocation, e^3", "pseudospectral, e^2"})
    void locatesABranchPointThatTheMeshPerturbs(String discretization, String term) {
        // With e = w - exp(x), the last equation is e' = (p - 0.3 + x) e - term.
        StepResult branch = run(
                model(CIRCLE + "e = w - exp(x)\nw' = exp(x)*x' + (p - 0.3 + x)*e - " + term, "p=0")
                        .use(Service.DISCRETIZATION, discretization),
                onCircle().guess("w", "exp(cos(t))").vary("p", 0, 0.6));
        assertEquals(List.of("orbit-branch-point"), bifurcations(branch));
        assertLocated(0.3, branch.point("orbit-branch-point"), "p", 1e-5);
        assertEquals(1, unstable(lastEnd(branch)));
        assertEquals(Math.E, orbit(lastEnd(branch)).max().get("w"), 1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1e-3})
    void orbitsThatShrinkToAHopfPointEndThere(double half) {
        StepResult branch = run(
                model("g = h^2 - p^2 - x^2 - y(t-0.3)^2\nx' = g*x - y\ny' = g*y + x", "p=-1 h=" + half),
                steady("p", -1, 1),
                orbits().from("steady", "hopf"));
        assertEquals(
                List.of("start", "end"),
                branch.special().stream().map(SpecialPoint::type).toList());
        assertEquals("bifurcation", reason(branch.point("end")));
        assertLocated(half, branch.point("end"), "p", 1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aClosedBranchIsRecognisedThoughItsPhaseDrifts(String discretization) {
        StudyBuilder isola = model("""
                u = x - p*y^2
                r2 = u^2 + y^2
                g = 0.25 - (r2 - 1)^2 - p^2
                y' = g*y + u*(1 + r2)
                x' = g*u - y*(1 + r2) + 2*p*y*y'
                """, "p=0").use(Service.DISCRETIZATION, discretization);
        StepResult branch = run(
                isola,
                orbits().guess("x", "1.2*cos(2.5*t)")
                        .guess("y", "1.2*sin(2.5*t)")
                        .period(2.513)
                        .vary("p", -1, 1)
                        .mark("period", 4));
        assertEquals(List.of("orbit-fold", "orbit-fold"), bifurcations(branch));
        assertLocated(0.5, branch.point("orbit-fold-1"), "p", 1e-7);
        assertEquals(
                List.of("closed"),
                branch.special("end").stream().map(Runs::reason).toList());
        assertEquals(4, orbit(branch.point("mark-1")).period());
        assertLocated(Math.sqrt(0.25 - Math.pow(Math.PI / 2 - 2, 2)), branch.point("mark-1"), "p", 1e-7);
    }

    @Test
    void sharpFrontsGetIntervalsAndLoseThemAgain() {
        // Every orbit of x' = -f(x(t-1)) with odd f that comes from the first Hopf point has period 4.
        StepResult branch = run(
                model("x' = -tanh((1 + 200*sin(p)^2)*x(t-1))", "p=0"),
                steady("p", 0, 3.1),
                orbits().from("steady", "hopf"));
        List<Orbit> orbits =
                branch.points().stream().map(point -> (Orbit) point.solution()).toList();
        orbits.forEach(orbit -> assertEquals(4, orbit.period(), 1e-8));
        int most = orbits.stream()
                .mapToInt(orbit -> orbit.profile().nodes().length)
                .max()
                .orElseThrow();
        assertTrue(most > 2 * orbits.get(1).profile().nodes().length);
        assertTrue(most > 2 * orbits.get(orbits.size() - 2).profile().nodes().length);
    }

    @Test
    void aPopulationCloseToExtinctionHasThePeriodOfItsLogarithm() {
        SpecialPoint plain = lastEnd(run(
                model("N' = r*N*(1 - N(t-1)/1000)", "r=1").state("N", 700),
                steady("r", 1, 4.6),
                orbits().from("steady", "hopf")));
        SpecialPoint logarithm = lastEnd(
                run(model("u' = r*(1 - exp(u(t-1)))", "r=1"), steady("r", 1, 4.6), orbits().from("steady", "hopf")));
        assertEquals(
                orbit(logarithm).period(),
                orbit(plain).period(),
                plain.event().error() + logarithm.event().error());
        assertEquals(
                orbit(logarithm).min().get("u"), Math.log(orbit(plain).min().get("N") / 1000), 1e-5);
        assertEquals(1000, orbit(plain).mean().get("N"), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 1", "1e-9, 0, 1e6", "1e9, 0, 1e-6", "1e-2, 300, 1"})
    void unitsAndOffsetsChangeNothing(double unit, double offset, double second) {
        StudyBuilder study = model("""
                u = (x - x0)/unit
                g = p - u(t - 2*pi*s)^2 - y(t - 2*pi*s)^2
                s*x' = unit*(g*u - y)
                s*y' = g*y + u
                s*z' = u^2 + y^2 - z
                """, "p=-0.05 x0=" + offset + " unit=" + unit + " s=" + second)
                .state("x", offset);
        StepResult branch = run(study, steady("p", -0.05, 0.2), orbits().from("steady", "hopf"));
        // The squared radius obeys Hutchinson's equation, which has its Hopf point where 2 p times 2 pi is pi/2.
        assertEquals(List.of("torus"), bifurcations(branch));
        assertLocated(0.125, branch.point("torus"), "p", 1e-7);
        assertEquals(
                offset + unit * Math.sqrt(0.2), orbit(lastEnd(branch)).max().get("x"), 1e-8 * unit);
        assertEquals(0.2, orbit(lastEnd(branch)).mean().get("z"), 1e-8);
    }

    @Test
    void endsExactlyAtTheLongestPeriod() {
        StepResult branch = run(
                model("g = 1 - x^2 - y^2\nx' = g*x - (p - x)*y\ny' = g*y + (p - x)*x", "p=3"),
                orbits().guess("x", "cos(3*t)")
                        .guess("y", "sin(3*t)")
                        .period(2.1)
                        .vary("p", 0, 3)
                        .option("max-period", 40));
        assertEquals("max-period", reason(branch.point("end-1")));
        assertEquals(40, orbit(branch.point("end-1")).period());
        assertLocated(Math.hypot(1, 2 * Math.PI / 40), branch.point("end-1"), "p", 1e-7);
    }

    @Test
    void endsWhereADelayTouchesZeroOnTheOrbit() {
        StepResult branch = run(
                model("g = p - x^2 - y^2\nx' = g*x - y\ny' = g*y + x\nz' = x(t - 0.5 - x) - z", "p=-0.1"),
                steady("p", -0.1, 1),
                orbits().from("steady", "hopf"));
        assertEquals("negative-delay", reason(branch.point("end")));
        assertLocated(0.25, branch.point("end"), "p", 1e-7);
    }

    @Test
    void aForwardBackwardOrbitIsContinuedWithoutStability() {
        StepResult branch = attempt(model("""
                g = p - x^2 - y^2
                x' = g*x - y + (x(t+1) + x(t-1))/4
                y' = g*y + x + (y(t+1) + y(t-1))/4
                """, "p=0.5"), onCircle().vary("p", 0.5, 1));
        assertWarns(branch, "advanced");
        assertEquals(
                Math.sqrt(1 + Math.cos(1) / 2), orbit(lastEnd(branch)).max().get("x"), 1e-9);
    }

    @Test
    void aNeutralOrbitAndItsMultiplier() {
        // On a circle of period 2 pi the neutral terms cancel.
        SpecialPoint start = run(model("""
                g = 1 - x^2 - y^2
                x' = g*x - y + c*(x'(t-2*pi) + y(t-2*pi))
                y' = g*y + x + c*(y'(t-2*pi) - x(t-2*pi))
                """, "c=0.1"), onCircle()).point("start");
        assertEquals(2 * Math.PI, orbit(start).period(), 1e-9);
        assertEquals(1, orbit(start).max().get("x'"), 1e-8);
        assertEquals(0, unstable(start));
    }

    @Test
    void nearAHeteroclinicCycleMultipliersAreDoubtedAndNothingFalseIsReported() {
        StudyBuilder pendulum = model(
                "theta'' = sin(theta) - cos(theta)*(a*theta(t-tau) + 1.5*theta'(t-tau))",
                "a=2 tau=" + Math.sqrt(2) / 4);
        StepResult branch = attempt(pendulum, steady("a", 2, 4.2), orbits().from("steady", "hopf"));
        assertTrue(branch.complete());
        assertWarns(branch, "multipliers are inaccurate");
        assertEquals(List.of(), bifurcations(branch));
        // From an independent collocation code.
        assertEquals(3.929636, branch.point("end").parameter("a"), 2e-6);
    }

    @Test
    void aGuessThatLeadsToNoOrbitFails() {
        StepResult branch = attempt(
                model("x' = -p*x(t-1) - x^3", "p=1"),
                orbits().guess("x", "cos(pi*t/2)").period(4));
        assertTrue(branch.failure().orElseThrow().message().contains("does not converge to a periodic orbit"));
    }
}
