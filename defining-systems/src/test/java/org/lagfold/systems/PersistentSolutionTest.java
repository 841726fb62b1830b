package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.state;
import static org.lagfold.fixtures.Runs.steady;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Point;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Step;
import org.lagfold.study.Study;

/** Curves in models where one solution exists for all parameters, as in ecology and epidemiology. */
class PersistentSolutionTest {
    private static Step curve(String find, String step, String point) {
        return Step.of(find, find).from(step, point).vary("p", -2, 2).vary("q", -1.5, 1.5);
    }

    @Test
    void aFoldCurveLeavesTheCuspOfATranscriticalCurveBothWays() {
        // The other equilibria solve p + q x = x^2, and fold at x = q / 2.
        StepResult folds = run(
                model("x' = x*(p + q*x(t-1) - x^2)", "p=-0.5 q=1"),
                steady("p", -1, 1),
                curve("branch-point", "steady", "branch-point"),
                curve("fold", "branch-point", "cusp"));
        assertEquals(List.of("cusp"), bifurcations(folds));
        assertEquals(
                -1.5,
                folds.points().stream()
                        .mapToDouble(point -> point.solution().parameters().get("q"))
                        .min()
                        .orElseThrow());
        assertEquals(
                1.5,
                folds.points().stream()
                        .mapToDouble(point -> point.solution().parameters().get("q"))
                        .max()
                        .orElseThrow());
        for (Point point : folds.points()) {
            NamedValues at = point.solution().parameters();
            assertEquals(-Math.pow(at.get("q"), 2) / 4, at.get("p"), 1e-9);
        }
    }

    @Test
    void aBackwardBifurcationLeadsFromTheFoldToTheCurveOfBranchPoints() {
        // The disease-free state loses stability at p = 0.3 + q, which turns backward where 4 q = p^2.
        StudyResult result = model(
                        "S' = 0.1 - p*S*I - 0.1*S\nI' = p*S(t-1)*I(t-1) - 0.3*I - q*I/(1 + 40*I)", "p=1.5 q=0.5")
                .state("S", 0.3)
                .state("I", 0.2)
                .step(steady("p", 0.1, 3))
                .step(Step.of("folds", "fold")
                        .from("steady", "fold")
                        .vary("p", 0.1, 3)
                        .vary("q", 0.01, 1))
                .step(Step.of("threshold", "branch-point").from("folds", "cusp"))
                .build()
                .run();
        assertEquals(List.of("cusp"), bifurcations(result.step("folds")));
        assertLocated(2 - Math.sqrt(2.8), result.step("folds").point("cusp"), "p", 1e-8);
        assertEquals(
                1.3,
                result.step("threshold").points().stream()
                        .mapToDouble(point -> point.solution().parameters().get("p"))
                        .max()
                        .orElseThrow(),
                1e-11);
    }

    @Test
    void aFoldCurvePassesThroughAPitchforkThatChangesItsCriticality() {
        StepResult folds = run(
                model("x' = -x + p*x(t-1) + q*x^3 - x^5", "p=1.2 q=1").state("x", 1.1),
                steady("p", 0, 2),
                curve("fold", "steady", "fold"));
        assertEquals(List.of("cusp"), bifurcations(folds));
        assertLocated(1, folds.point("cusp"), "p", 1e-8);
        assertLocated(0, folds.point("cusp"), "q", 1e-8);
    }

    @Test
    void eachOfTheTwoEquilibriaHasAHopfCurveFromTheBogdanovTakensPoint(@TempDir Path folder) throws IOException {
        StudyResult result = model("x' = p*x + q*x(t-1) + x^2", "p=0 q=-1")
                .step(steady("q", -1, 1))
                .step(curve("branch-point", "steady", "branch-point"))
                .step(curve("hopf", "branch-point", "bogdanov-takens"))
                .build()
                .run(folder, RunOptions.defaults());
        StepResult curves = result.step("hopf");
        assertEquals(2, curves.branches().size());
        for (Point point : curves.points()) {
            double w = point.fields().get("frequency");
            assertEquals(
                    w == 0 ? -1 : -w / Math.sin(w),
                    point.solution().parameters().get("q"),
                    1e-9);
        }
        assertEquals(
                curves.branches().stream().map(branch -> branch.points().size()).toList(),
                Study.readResults(folder).step("hopf").branches().stream()
                        .map(branch -> branch.points().size())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.17, 0.3, 0.37, 0.43})
    void aGrowthRateThatVanishesButForRoundingDoesNotSpoilTheError(double death) {
        double prey = (1 - Math.sqrt(1 - 4 * death * death)) / (2 * death);
        StepResult branch = run(
                model("x' = x*(1 - x) - x*y/(1 + x^2)\ny' = y*(x(t-0.2)/(1 + x(t-0.2)^2) - p)", "p=" + death)
                        .state("x", 0.99 * prey)
                        .state("y", 0.75),
                steady("p", 0.05, 0.45));
        assertEquals((1 - prey) * (1 + prey * prey), state(branch.point("start"), "y"), 1e-12);
        assertTrue(branch.point("start").event().error() < 1e-12);
    }
}
