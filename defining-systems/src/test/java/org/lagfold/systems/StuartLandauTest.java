package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;
import static org.lagfold.fixtures.Runs.unstable;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.Complex;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.fixtures.Runs;
import org.lagfold.fixtures.StuartLandau;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Orbits, multipliers, folds and torus points against {@link StuartLandau}. */
@Tag("slow")
class StuartLandauTest {
    private static final StuartLandau CONSTANT = new StuartLandau(5, 0);

    private static StepResult branch(StudyBuilder study, Step orbits) {
        return run(
                study,
                steady("lam", -0.5, -0.2),
                orbits.from("steady", "hopf").vary("lam", -0.5, 1).mark("lam", 0.6));
    }

    private static void assertBranch(StepResult branch, double largestError) {
        assertEquals(List.of("torus", "torus", "orbit-fold", "orbit-fold"), bifurcations(branch));
        assertLocated(CONSTANT.lam(CONSTANT.torus(1.59, 0.86)[0]), branch.point("torus-1"), "lam", largestError);
        assertLocated(CONSTANT.lam(CONSTANT.torus(1.81, 0.56)[0]), branch.point("torus-2"), "lam", largestError);
        assertLocated(CONSTANT.lam(CONSTANT.fold(1.85)), branch.point("orbit-fold-1"), "lam", largestError);
        assertLocated(CONSTANT.lam(CONSTANT.fold(2.36)), branch.point("orbit-fold-2"), "lam", largestError);
        assertEquals(
                List.of(2, 1, 0),
                branch.special("mark").stream().map(Runs::unstable).toList());
        for (SpecialPoint mark : branch.special("mark")) {
            assertEquals(0.6, mark.parameter("lam"));
            double period = orbit(mark).period();
            double error = mark.event().error();
            double below = CONSTANT.lam(2 * Math.PI / (period - error)) - 0.6;
            double above = CONSTANT.lam(2 * Math.PI / (period + error)) - 0.6;
            assertTrue(below * above < 0 && error < 10 * largestError, "the exact period is within the error");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "collocation, newton, 1e-8",
        "pseudospectral, newton, 1e-8",
        "collocation, broyden, 1e-8",
        "collocation, newton, 1e-5",
        "collocation, newton, 1e-11"
    })
    void everyMethodFindsAllBifurcationsWithinTheirErrors(String discretization, String corrector, double tolerance) {
        StudyBuilder study =
                CONSTANT.study(-0.5).use(Service.DISCRETIZATION, discretization).use(Service.CORRECTOR, corrector);
        StepResult branch = branch(study.tolerance(tolerance), orbits());
        assertBranch(branch, 100 * tolerance);
        double[] torus = CONSTANT.torus(1.81, 0.56);
        assertEquals(
                torus[1] / torus[0],
                branch.point("torus-2").number("rotationNumber").orElseThrow(),
                100 * tolerance);
        assertEquals(0, unstable(branch.point("torus-1")));
    }

    @ParameterizedTest
    @CsvSource({"30, 3", "12, 4", "17, 4", "7, 6", "60, 4"})
    void errorsAreNotOptimisticOnCoarseMeshes(int intervals, int degree) {
        StepResult branch = branch(
                CONSTANT.study(-0.5), orbits().option("intervals", intervals).option("degree", degree));
        assertBranch(branch, 1e-3);
        assertEquals(intervals * degree, orbit(branch.point("torus")).profile().nodes().length);
    }

    @Test
    void anAlgebraicUnknownChangesNothing() {
        assertBranch(branch(CONSTANT.study("0 = r2 - x^2 - y^2", -0.5).state("r2", 0), orbits()), 1e-6);
    }

    @ParameterizedTest
    @CsvSource({
        "5, 0, 1.66, collocation",
        "0.3, 0, 2, collocation",
        "40, 0, 2.03, collocation",
        "2, 0.4, 2.2, collocation",
        "2, 0.4, 2.2, pseudospectral",
        "9, 0.2, 1.5, collocation"
    })
    void multipliersForShortLongAndStateDependentDelays(double tau, double c, double w, String discretization) {
        StuartLandau exact = new StuartLandau(tau, c);
        SpecialPoint start = run(exact.study(exact.lam(w)).use(Service.DISCRETIZATION, discretization), exact.guess(w))
                .point("start");
        assertEquals(2 * Math.PI / w, orbit(start).period(), start.event().error());
        assertEquals(Math.sqrt(exact.radiusSquared(w)), orbit(start).max().get("x"), 1e-9);
        assertEquals(0, orbit(start).mean().get("y"), 1e-9);
        Spectrum spectrum = start.point().spectrum();
        List<Complex> expected = exact.multipliers(w).stream()
                .filter(mu -> mu.abs() - 1 > spectrum.floor() + 1e-9)
                .toList();
        List<Complex> found = spectrum.eigenvalues().stream()
                .map(Eigenvalue::value)
                .filter(mu -> mu.abs() > 0.2)
                .toList();
        assertEquals(expected.size(), found.size(), found::toString);
        for (Complex mu : expected) {
            assertTrue(found.stream().anyMatch(z -> z.minus(mu).abs() < 1e-8), () -> mu + " is not among " + found);
        }
        assertTrue(spectrum.eigenvalues().size() >= 6, spectrum::toString);
    }

    @Test
    void aBranchRestartsAtItsFoldUnderTheOtherDiscretization() {
        StepResult again = run(
                CONSTANT.study(CONSTANT.lam(2.2)),
                CONSTANT.guess(2.2).vary("lam", 0.3, 0.5),
                Step.of("again", "periodic-orbits")
                        .from("orbits", "orbit-fold")
                        .use(Service.DISCRETIZATION, "pseudospectral"));
        assertEquals(List.of("orbit-fold"), bifurcations(again));
        assertLocated(CONSTANT.lam(CONSTANT.fold(2.36)), again.point("orbit-fold"), "lam", 1e-6);
        assertEquals(
                List.of(0.5, 0.5),
                again.special("end").stream().map(end -> end.parameter("lam")).toList());
    }
}
