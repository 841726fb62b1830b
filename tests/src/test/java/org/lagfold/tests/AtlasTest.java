package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.assertWarns;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.state;
import static org.lagfold.fixtures.Runs.steady;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Point;
import org.lagfold.study.BadInputException;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** Manifolds of equilibria and of their bifurcations, against closed forms. */
class AtlasTest {
    private static StudyBuilder sphere() {
        return model("x' = 1 - x^2 - p^2 - q^2", "p=0 q=0").state("x", 1);
    }

    private static Step box(double pLow, double pHigh, double qLow, double qHigh) {
        return Step.of("s", "equilibria").vary("p", pLow, pHigh).vary("q", qLow, qHigh);
    }

    private static Step coarse(Step step) {
        return step.option("refinement", 0.5);
    }

    private static Cover cover(StepResult step) {
        return step.cover().orElseThrow();
    }

    private static List<Double> markedStates(StepResult step) {
        return step.special("mark").stream()
                .map(mark -> state(mark, "x"))
                .sorted()
                .toList();
    }

    @Test
    void aSphereIsCoveredOnceAndOpensAgainWhole(@TempDir Path folder) throws IOException {
        StudyResult result = sphere().step(box(-2, 2, -2, 2)).build().run(folder, RunOptions.defaults());
        StepResult step = result.step("s");
        assertEquals(List.of(), step.warnings());
        assertEquals(2, cover(step).euler());
        assertEquals(List.of(), cover(step).boundaryEdges());
        assertEquals(4 * Math.PI, cover(step).area(), 0.01 * 4 * Math.PI);
        for (Point point : step.points()) {
            double x = ((Equilibrium) point.solution()).state().get("x");
            assertEquals(x < 0 ? 1 : 0, point.spectrum().unstable().orElseThrow());
        }
        // Triangles that all turn the same way run through each edge once in each direction.
        assertEquals(
                3L * cover(step).triangles().size(),
                cover(step).triangles().stream()
                        .flatMap(t -> Stream.of(List.of(t.a(), t.b()), List.of(t.b(), t.c()), List.of(t.c(), t.a())))
                        .distinct()
                        .count());
        assertEquals(result, Study.readResults(folder));
        assertTrue(Files.readString(folder.resolve("summary.json")).contains("\"euler\": 2"));
        assertTrue(Files.readString(folder.resolve("s.vtk"))
                .contains("POLYGONS " + cover(step).triangles().size()));
    }

    @ParameterizedTest
    @CsvSource({
        "-1, 1, -1, 1, 2, 4", // it only touches the box
        "0, 2, 0, 2, 1, 1", // the start lies in a corner
        "-0.5, 0.7, -2, 2, 0, 2.4",
        "-0.9995, 0.9, -0.998, 0.8, -2, 3.395"
    })
    void theBoxCutsCapsOffTheSphere(
            double pLow, double pHigh, double qLow, double qHigh, int euler, double areaOverPi) {
        StepResult step = run(sphere(), coarse(box(pLow, pHigh, qLow, qHigh)));
        assertEquals(euler, cover(step).euler());
        assertEquals(areaOverPi, cover(step).area() / Math.PI, 0.03 * areaOverPi);
        for (Cover.Edge edge : cover(step).boundaryEdges()) {
            NamedValues at = step.points().get(edge.low()).solution().parameters();
            assertTrue(
                    List.of(pLow, pHigh).contains(at.get("p"))
                            || List.of(qLow, qHigh).contains(at.get("q")),
                    at::toString);
        }
    }

    @Test
    void aTorusHasOneHandleAndAMarkOnItsRimIsDoubted() {
        StepResult step = attempt(
                model("x' = 0.25 - (sqrt(p^2 + q^2) - 1)^2 - x^2", "p=1 q=0").state("x", 0.5),
                coarse(box(-2, 2, -2, 2)).mark("p", 0.5).mark("q", 0));
        assertEquals(0, cover(step).euler());
        assertEquals(List.of(), cover(step).boundaryEdges());
        assertEquals(2 * Math.PI * Math.PI, cover(step).area(), 0.4);
        assertWarns(step, "A mark at p = 0.5, q = 0 may be missing");
    }

    @ParameterizedTest
    @CsvSource({"1e-2", "1e-9"})
    void aNarrowBandHasTheAreaOfItsCylinder(double height) {
        StepResult step = run(model("x' = (1 + q)*(1 - x^2 - p^2)", "p=0 q=0").state("x", 1), box(-2, 2, 0, height));
        assertEquals(1, cover(step).area() / (2 * Math.PI * height), 5e-3);
    }

    @Test
    void aBowlWhoseBottomIsAtZeroIsCovered() {
        StepResult step = run(model("x' = p^2 + q^2 - x", "p=0.5 q=0.1").state("x", 0.26), box(-1, 1, -1, 1));
        assertEquals(1, cover(step).euler());
        // The integral of sqrt(1 + 4 p^2 + 4 q^2) over the box.
        assertEquals(
                4 + 7 * Math.log(5) / 3 - Math.atan(4.0 / 3) / 3, cover(step).area(), 2e-2);
    }

    @Test
    void theFoldsOfASwallowtailAreCoveredWhereTheStateIsZero() {
        StepResult step = run(
                model("x' = -(x^4 + a*x^2 + b*x + c)", "a=-1 b=0 c=0").state("x", 1),
                steady("c", -1, 1),
                Step.of("folds", "fold")
                        .from("steady", "fold")
                        .vary("a", -2, 1)
                        .vary("b", -1, 1)
                        .vary("c", -2, 2)
                        .mark("a", -1)
                        .mark("b", 0));
        assertEquals(1, cover(step).euler());
        assertArrayEquals(
                new double[] {-Math.sqrt(0.5), 0, Math.sqrt(0.5)},
                markedStates(step).stream().mapToDouble(x -> x).toArray(),
                1e-12);
    }

    @Test
    void aMarkIsFoundOnEachSheetOfACusp() {
        StepResult step = run(
                model("x' = p + q*x - x^3", "p=0 q=-0.5"),
                box(-1, 1, -1, 2).mark("p", 1).mark("q", 2));
        assertEquals(1, cover(step).euler());
        double[] exact = {-1, (1 - Math.sqrt(5)) / 2, (1 + Math.sqrt(5)) / 2};
        assertArrayEquals(exact, markedStates(step).stream().mapToDouble(x -> x).toArray(), 1e-14);
    }

    @Test
    void sheetsFarCloserThanAChartIsWideAreKeptApart() {
        // Two sheets join in a fold at p = 0, and come back to within 0.002 of each other at p = 1.
        StepResult step = run(
                model("x' = p*((1 - p)^2 + 1e-6) - (x - q)^2", "p=0.3 q=0").state("x", 0.4),
                coarse(box(-1, 1.5, 0, 1)).mark("p", 1).mark("q", 0.5));
        assertEquals(1, cover(step).euler());
        assertArrayEquals(
                new double[] {0.499, 0.501},
                markedStates(step).stream().mapToDouble(x -> x).toArray(),
                1e-12);
    }

    @Test
    void aThreeDimensionalSphereHasEveryCombinationOnBothSides() {
        StepResult step = run(
                model("x' = 1 - x^2 - p^2 - q^2 - r^2", "p=0 q=0 r=0").state("x", 1),
                coarse(box(-1.1, 1.1, -1.1, 1.1).vary("r", -1.1, 0.5))
                        .mark("p", -0.6, 0.1, 0.7)
                        .mark("q", -0.3, 0.6)
                        .mark("r", -0.4, 0.5));
        assertEquals(3, cover(step).dimension());
        assertEquals(List.of("r = 0.5"), cover(step).boundary());
        // Of the twelve, p = 0.7 and q = 0.6 lie outside the sphere at either r.
        assertEquals(20, step.special("mark").size());
        for (SpecialPoint mark : step.special("mark")) {
            double rest = Stream.of("p", "q", "r")
                    .mapToDouble(name -> Math.pow(mark.parameter(name), 2))
                    .sum();
            assertEquals(Math.sqrt(1 - rest), Math.abs(state(mark, "x")), 1e-14);
        }
    }

    @Test
    void aHopfSurfaceHasTheDelayOfTheCharacteristicEquation() {
        StepResult step = run(
                model("x' = -a*x - b*x(t-tau) - x^3", "a=0 b=2 tau=0.1"),
                steady("tau", 0.1, 1),
                coarse(Step.of("s", "hopf")
                                .from("steady", "hopf")
                                .vary("tau", 0.1, 3)
                                .vary("a", -0.5, 1)
                                .vary("b", 1.5, 3))
                        .mark("a", 1)
                        .mark("b", 2));
        assertEquals(1, cover(step).euler());
        assertLocated(2 * Math.PI / (3 * Math.sqrt(3)), step.point("mark"), "tau", 1e-12);
        assertLocated(Math.PI / 4, step.point("start"), "tau", 1e-12);
    }

    @Test
    void theSurfaceEndsWhereADelayWouldTurnNegative() {
        StepResult step = run(model("x' = -x(t - (q - 0.3*p))", "p=1 q=0.5"), box(0, 4, -1, 0.6));
        assertEquals(1, cover(step).euler());
        assertEquals(0.6, cover(step).area(), 1e-6);
    }

    @Test
    void aSheetIsFollowedUpToABoundOnWhichAnotherCrossesIt() {
        StepResult step = run(model("x' = x*(p - x*(1 + q^2))", "p=1 q=0"), coarse(box(0, 2, -1, 1)));
        assertEquals(1, cover(step).euler());
        // The cover may stop a thousandth of the range short of the crossing.
        assertEquals(4, cover(step).area(), 4 * 1e-3 + 1e-12);
    }

    @Test
    void aBranchPointStartsTheCrossingSheet() {
        StepResult step = run(
                model("x' = (p + q)*x - x^3", "p=-1 q=0.2"),
                steady("p", -1, 1),
                coarse(Step.of("s", "equilibria")
                                .from("steady", "branch-point")
                                .vary("q", 0, 0.5)
                                .vary("p", -1, 0.5))
                        .mark("p", 0.15)
                        .mark("q", 0.1));
        assertArrayEquals(
                new double[] {-0.5, 0.5},
                markedStates(step).stream().mapToDouble(x -> x).toArray(),
                1e-14);
    }

    @Test
    void anUnfinishedCoverSaysSo() {
        StepResult stopped = attempt(sphere(), box(-2, 2, -2, 2).option("max-points", 40));
        assertTrue(stopped.complete());
        assertEquals(40, stopped.steps());
        assertEquals("max-points", reason(lastEnd(stopped)));
        assertWarns(stopped, "not covered");

        StepResult creased = attempt(model("x' = abs(p) + q - x", "p=0.5 q=0"), coarse(box(-1, 1, -1, 1)));
        assertEquals("no-convergence", creased.failure().orElseThrow().reason());
        assertEquals(0, lastEnd(creased).parameter("p"), 1e-3);
        assertWarns(creased, "hole");
    }

    @Test
    void badInputIsRefusedBeforeComputing() {
        Map.of(
                        "exactly 2 of", box(-2, 2, -2, 2).mark("p", 0),
                        "does not follow a manifold of dimension 2",
                                box(-2, 2, -2, 2).use(Service.CONTINUATION, "curve"),
                        "does not follow a curve", steady("p", -2, 2).use(Service.CONTINUATION, "atlas"))
                .forEach((words, step) -> {
                    String message = assertThrows(
                                    BadInputException.class,
                                    () -> sphere().step(step).build())
                            .getMessage();
                    assertTrue(message.contains(words), message);
                });
    }
}
