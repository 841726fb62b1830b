package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Orbit;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Surfaces of orbits and of their bifurcations, against closed forms. The orbits are circles of radius r. */
@Tag("slow")
class OrbitAtlasTest {
    /** Takes the growth rate of r, and further equations. */
    private static StudyBuilder circles(String rate, String more, String parameters) {
        return model("r2 = x^2 + y^2\nx' = (" + rate + ")*x - y\ny' = (" + rate + ")*y + x\n" + more, parameters);
    }

    private static Step surface(String find, String step, String label) {
        return Step.of("s", find).from(step, label).option("refinement", 0.5);
    }

    private static Step guessed() {
        return orbits().guess("x", "0.45*cos(t)")
                .guess("y", "0.45*sin(t)")
                .period(6.3)
                .vary("a", 0.1, 1);
    }

    @Test
    void orbitsFromAHopfPointAreCoveredOnce() {
        StepResult step = run(
                circles("a + b - r2", "", "a=-0.5 b=0"),
                steady("a", -1, 1),
                surface("periodic-orbits", "steady", "hopf")
                        .vary("a", -1, 1)
                        .vary("b", -0.2, 0.2)
                        .mark("a", 0.35)
                        .mark("b", -0.1));
        Cover cover = step.cover().orElseThrow();
        assertEquals(1, cover.euler());
        assertTrue(cover.boundary().stream().anyMatch(edge -> edge.contains("shrink to an equilibrium")));
        // Over b and r, the surface a = r^2 - b has the element of area sqrt(2 + 4 r^2).
        double area = IntStream.range(0, 400)
                .mapToDouble(k -> Math.sqrt(0.8 + (k + 0.5) / 1000))
                .map(r -> (r * Math.sqrt(2 + 4 * r * r) / 2 + Math.log(Math.sqrt(2) * r + Math.sqrt(1 + 2 * r * r)) / 2)
                        / 1000)
                .sum();
        assertEquals(area, cover.area(), 0.01 * area);
        assertEquals(1, step.special("mark").size());
        assertEquals(0.5, orbit(step.point("mark")).max().get("x"), 1e-8);
        assertEquals(
                2 * Math.PI,
                orbit(step.point("mark")).period(),
                step.point("mark").event().error());
    }

    @Test
    void orbitsOnDifferentMeshesJoinUp() {
        // The angle turns at the rate 1 + e cos(angle), so the orbit sharpens as e grows.
        StepResult step = run(
                model(
                        "w = 1 + e*x/sqrt(x^2 + y^2)\nx' = (a - x^2 - y^2)*x - w*y\ny' = (a - x^2 - y^2)*y + w*x",
                        "a=1 e=0.1"),
                orbits().guess("x", "cos(t)")
                        .guess("y", "sin(t)")
                        .period(6.3)
                        .vary("e", 0, 0.85)
                        .vary("a", 0.9, 1.1)
                        .option("refinement", 0.5)
                        .mark("period", 2 * Math.PI / 0.6)
                        .mark("a", 1.05));
        assertTrue(step.points().stream()
                        .map(point -> ((Orbit) point.solution()).profile().mesh())
                        .distinct()
                        .count()
                > 3);
        assertEquals(1, step.cover().orElseThrow().euler());
        assertEquals(1, step.special("mark").size());
        assertLocated(0.8, step.point("mark"), "e", 1e-7);
    }

    @Test
    void foldsOfOrbitsLeaveALineOfGeneralizedHopfPoints() {
        StepResult step = run(
                circles("a + b*r2 - c*r2^2", "", "a=-0.5 b=1 c=1"),
                steady("a", -1, 0.5),
                Step.of("hopf", "hopf")
                        .from("steady", "hopf")
                        .vary("a", -1, 0.5)
                        .vary("b", -1, 1.5),
                // The first two of these do not unfold the point.
                surface("orbit-fold", "hopf", "generalized-hopf")
                        .vary("c", 0.9, 1.6)
                        .vary("a", -1, 0.5)
                        .vary("b", -1, 1.1)
                        .mark("b", 0.6)
                        .mark("c", 1.5));
        assertEquals(1, step.cover().orElseThrow().euler());
        assertLocated(-0.06, step.point("mark"), "a", 1e-7);
    }

    @Test
    void torusPointsAreMarkedByTheirRotationNumber() {
        StepResult step = run(
                circles("a - r2", "u' = (b + r2)*u - w*v\nv' = (b + r2)*v + w*u", "a=0.2 b=-0.5 w=0.3"),
                guessed(),
                surface("torus", "orbits", "torus")
                        .vary("a", 0, 1)
                        .vary("b", -0.55, -0.35)
                        .vary("w", 0.2, 0.7)
                        .mark("b", -0.4)
                        .mark("rotationNumber", 0.25));
        assertEquals(1, step.cover().orElseThrow().euler());
        // It ends in the 1:2 resonance at w = 1/2, and is not followed back from there.
        assertEquals(1, step.special("mark").size());
        assertLocated(0.4, step.point("mark"), "a", 1e-7);
        assertLocated(0.25, step.point("mark"), "w", 1e-7);
    }

    @Test
    void aBranchPointOfOrbitsStartsTheCrossingSheet() {
        StepResult step = run(
                circles("a - r2", "z' = (r2 - b)*z - z^2", "a=0.2 b=0.5"),
                guessed(),
                surface("periodic-orbits", "orbits", "orbit-branch-point")
                        .vary("b", 0.45, 0.6)
                        .vary("a", 0.4, 0.7)
                        .mark("a", 0.65)
                        .mark("b", 0.56));
        assertEquals(1, step.cover().orElseThrow().euler());
        assertEquals(0.09, orbit(step.point("mark")).mean().get("z"), 1e-8);
    }
}
