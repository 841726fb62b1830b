package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.lagfold.fixtures.Runs.orbit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;
import org.lagfold.tests.RandomModel.Form;

/** What must hold for any model, on {@link RandomModel}s. {@code -Dmodels=100} tries more. */
@Tag("slow")
class InvarianceTest {
    private static final String CRITICALITY = "normalForm.criticality";

    @TestFactory
    Stream<DynamicContainer> randomModels() {
        return LongStream.range(0, Long.getLong("models", 6))
                .mapToObj(seed -> DynamicContainer.dynamicContainer("seed " + seed, properties(new RandomModel(seed))));
    }

    private static Stream<DynamicTest> properties(RandomModel model) {
        StudyResult plain = model.study(Form.PLAIN).build().run();
        assertEquals(Optional.empty(), plain.step("steady").failure());
        if (plain.step("steady").special("hopf").isEmpty()) {
            return Stream.empty();
        }
        SplittableRandom random = new SplittableRandom(model.seed());
        double time = Math.pow(10, random.nextDouble(-9, 6));
        List<Double> ones = Form.PLAIN.states();
        List<Double> units = random.doubles(3, -8, 8)
                .mapToObj(exponent -> Math.pow(10, exponent))
                .toList();
        return Stream.of(
                same("another unit of time", plain, model.study(new Form(time, ones, false)), time),
                same("other units of state", plain, model.study(new Form(1, units, false)), 1),
                same("equations in reverse", plain, model.study(new Form(1, ones, true)), 1),
                same(
                        "pseudospectral orbits",
                        plain,
                        model.study(Form.PLAIN).use(Service.DISCRETIZATION, "pseudospectral"),
                        1),
                same(
                        "multistep roots and Broyden's corrector",
                        plain,
                        model.study(Form.PLAIN)
                                .use(Service.STABILITY, "multistep")
                                .use(Service.CORRECTOR, "broyden"),
                        1),
                DynamicTest.dynamicTest(
                        "each change of stability has its point",
                        () -> plain.steps().forEach(RandomNetworksTest::assertEveryChangeIsExplained)),
                DynamicTest.dynamicTest("a stable orbit attracts", () -> assertAttracts(model, plain.step("orbits"))));
    }

    private static DynamicTest same(String name, StudyResult plain, StudyBuilder other, double time) {
        return DynamicTest.dynamicTest(name, () -> {
            for (StepResult step : other.build().run().steps()) {
                assertEquals(Optional.empty(), step.failure());
                assertSame(plain.step(step.name()), step, time);
                RandomNetworksTest.assertEveryChangeIsExplained(step);
            }
        });
    }

    /** The same special points, to within their two errors. */
    private static void assertSame(StepResult one, StepResult other, double time) {
        assertEquals(labels(one), labels(other), other.warnings()::toString);
        for (SpecialPoint a : one.special()) {
            SpecialPoint b = other.point(a.label());
            assertEquals(a.point().spectrum().unstable(), b.point().spectrum().unstable(), a.label());
            assertEquals(a.event().text(CRITICALITY), b.event().text(CRITICALITY), a.label());
            if (a.isBifurcation()) {
                assertEquals(
                        a.parameter("p"),
                        b.parameter("p"),
                        a.event().error() + b.event().error(),
                        a.label());
            } else if (a.point().solution() instanceof Orbit && a.parameter("p") == b.parameter("p")) {
                assertEquals(orbit(a).period(), orbit(b).period() / time, 1e-7 * orbit(a).period(), a.label());
            }
        }
    }

    private static List<String> labels(StepResult step) {
        return step.special().stream().map(SpecialPoint::label).toList();
    }

    /** A simulation from the orbit at a slightly different gain must find the most stable orbit. */
    private static void assertAttracts(RandomModel model, StepResult orbits) {
        Point best = orbits.points().stream()
                .min(Comparator.comparingDouble(point -> growth(point.spectrum())))
                .orElseThrow();
        assumeTrue(growth(best.spectrum()) < -0.05, "no orbit is clearly stable");
        Orbit target = (Orbit) best.solution();
        double p = target.parameters().get("p");
        StepResult run = Runs.attempt(
                model.model(Form.PLAIN),
                Runs.steady("p", RandomModel.LOW, RandomModel.HIGH),
                Runs.orbits().from("steady", "hopf").mark("p", 0.995 * p),
                Step.of("run", "simulation")
                        .from("orbits", "mark")
                        .near("period", target.period())
                        .set("p", p)
                        .time(500 * target.period())
                        .transientTime(480 * target.period()));
        assertFalse(run.findings().isEmpty(), run.failure()::toString);
        assertEquals(target.period(), run.findings().orElseThrow().number("period"), 1e-5 * target.period());
    }

    private static double growth(Spectrum spectrum) {
        return spectrum.kind().growth(spectrum.eigenvalues().get(0).value());
    }
}
