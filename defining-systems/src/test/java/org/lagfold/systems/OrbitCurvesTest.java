package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Complex;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.fixtures.StuartLandau;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Curves of folds, period doublings and torus points of orbits, from located points. */
@Tag("slow")
class OrbitCurvesTest {
    private static final StuartLandau CONSTANT = new StuartLandau(5, 0);

    /** The curve from the first point of a type that is nearest to a value of lam, on which tau goes from 5 to 5.1. */
    private static StepResult inTau(StudyBuilder study, String type, double near) {
        return run(
                study,
                steady("lam", -0.5, -0.2),
                orbits().from("steady", "hopf").vary("lam", -0.5, 1),
                Step.of("curve", type)
                        .from("orbits", type)
                        .near("lam", near)
                        .vary("lam", 0, 1)
                        .vary("tau", 4.9, 5.2)
                        .mark("tau", 5.1));
    }

    @ParameterizedTest
    @CsvSource({
        "collocation, newton, r2 = x^2 + y^2",
        "pseudospectral, newton, r2 = x^2 + y^2",
        "collocation, broyden, r2 = x^2 + y^2",
        "collocation, newton, 0 = r2 - x^2 - y^2",
        "pseudospectral, newton, 0 = r2 - x^2 - y^2"
    })
    void foldAndTorusCurvesAgreeWithTheClosedForm(String discretization, String corrector, String definition) {
        Supplier<StudyBuilder> study = () -> {
            StudyBuilder builder = CONSTANT.study(definition, -0.5)
                    .use(Service.DISCRETIZATION, discretization)
                    .use(Service.CORRECTOR, corrector);
            return definition.startsWith("0") ? builder.state("r2", 0) : builder;
        };
        StuartLandau later = new StuartLandau(5.1, 0);
        StepResult fold = inTau(study.get(), "orbit-fold", 0.36);
        assertLocated(CONSTANT.lam(CONSTANT.fold(2.36)), fold.point("start"), "lam", 1e-7);
        assertEquals(5, fold.point("start").parameter("tau"));
        assertLocated(later.lam(later.fold(2.32)), fold.point("mark"), "lam", 1e-7);
        assertEquals(List.of(), bifurcations(fold));

        // Here the eigenfunction is twisted, and in the next case periodic.
        SpecialPoint torus = inTau(study.get(), "torus", 0.475).point("mark");
        double[] exact = later.torus(1.56, 0.85);
        assertLocated(later.lam(exact[0]), torus, "lam", 1e-7);
        assertEquals(1 - exact[1] / exact[0], torus.number("rotationNumber").orElseThrow(), 1e-8);
        List<Complex> multipliers = later.multipliers(exact[0]);
        for (Eigenvalue mu : torus.point().spectrum().eigenvalues().subList(0, 4)) {
            assertTrue(
                    mu.value().abs() < 0.2
                            || multipliers.stream()
                                    .anyMatch(z -> z.minus(mu.value()).abs() < 1e-7),
                    mu::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aStateDependentDelayMovesTheTorusCurve(String discretization) {
        StuartLandau start = new StuartLandau(5, 0.1);
        StuartLandau marked = new StuartLandau(5, 0.3);
        double[] exact = marked.torus(1.55, 0.85);
        StepResult curve = run(
                start.study(-0.5).use(Service.DISCRETIZATION, discretization),
                steady("lam", -0.5, -0.2),
                orbits().from("steady", "hopf").vary("lam", -0.5, 0.6),
                Step.of("curve", "torus")
                        .from("orbits", "torus")
                        .vary("lam", 0, 1)
                        .vary("c", 0, 0.4)
                        .mark("c", 0.3));
        assertLocated(marked.lam(exact[0]), curve.point("mark"), "lam", 1e-7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e-3})
    void aFoldCurveTurnsAtItsCusp(double tolerance) {
        // The slope of lam in the frequency is (1 + K tau (cos + 2 sin))/2, which has a double zero at K tau sqrt(5) =
        // 1.
        StepResult curve = run(
                CONSTANT.study(-0.5),
                steady("lam", -0.5, -0.2),
                orbits().from("steady", "hopf").vary("lam", -0.5, 1),
                Step.of("curve", "orbit-fold")
                        .from("orbits", "orbit-fold")
                        .vary("lam", 0, 4)
                        .vary("tau", 1, 5)
                        .tolerance(tolerance));
        assertLocated(1 / (StuartLandau.K * Math.sqrt(5)), curve.point("orbit-cusp"), "tau", 100 * tolerance);
    }

    @ParameterizedTest
    @CsvSource({"collocation, false", "pseudospectral, false", "collocation, true", "pseudospectral, true"})
    void theDoublingCurveOfMackeyGlassAgreesWithDdeBiftool(String discretization, boolean algebraic) {
        StudyBuilder study = model(
                "x' = beta*g(t-tau) - x\n" + (algebraic ? "0 = g - x/(1 + x^10)" : "g = x/(1 + x^10)"),
                "beta=2 tau=0.1");
        StepResult curve = run(
                (algebraic ? study.state("g", 0.5) : study).state("x", 1).use(Service.DISCRETIZATION, discretization),
                steady("tau", 0.1, 1.4),
                orbits().from("steady", "hopf"),
                Step.of("curve", "period-doubling")
                        .from("orbits", "period-doubling")
                        .vary("tau", 0.1, 3)
                        .vary("beta", 1.9, 2.6)
                        .mark("beta", 2.5));
        assertEquals(1.3104884, curve.point("mark").parameter("tau"), 1e-7);
        assertEquals(3.7419482, orbit(curve.point("mark")).period(), 1e-7);
        for (Point point : curve.points()) {
            assertEquals(
                    new Complex(-1, 0),
                    point.spectrum().eigenvalues().get(0).value().plus(Complex.ZERO));
            assertEquals(OptionalInt.of(0), point.spectrum().unstable());
        }
    }

    @Test
    void aFoldCurveEndsWhereItGetsTooFlatToFollow() {
        // It tends to the homoclinic orbit of a neutral saddle, at m = k = 0.
        StepResult fold = attempt(
                model("x' = y\ny' = x - x^2 + y*(m + k*x - y^2 + x^2 - 2*x^3/3)", "m=-0.3 k=-0.3")
                        .state("x", 1),
                steady("m", -1, 1),
                Step.of("hopf", "hopf").from("steady", "hopf").vary("m", -6, 6).vary("k", -5, 5),
                Step.of("fold", "orbit-fold").from("hopf", "generalized-hopf"));
        assertEquals(List.of(), bifurcations(fold));
        assertTrue(lastEnd(fold).event().text(Event.NOTE).orElseThrow().contains("so flat"));
        assertTrue(lastEnd(fold).parameter("m") > 0 && lastEnd(fold).parameter("m") < 0.2);
    }

    @Test
    void anOrdinaryOrbitStartsNoCurve() {
        for (String type : List.of("orbit-fold", "period-doubling", "torus")) {
            StepResult curve = attempt(
                    CONSTANT.study(-0.5),
                    steady("lam", -0.5, -0.2),
                    orbits().from("steady", "hopf").vary("lam", -0.5, 0),
                    Step.of("curve", type)
                            .from("orbits", "end")
                            .vary("lam", -1, 1)
                            .vary("tau", 4, 6));
            assertTrue(curve.failure().orElseThrow().message().contains("this point is no " + type + " point"));
        }
    }
}
