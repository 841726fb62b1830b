package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbit;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Model;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.fixtures.KnownForms;
import org.lagfold.fixtures.Runs;
import org.lagfold.model.text.TextModel;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;
import org.lagfold.testkit.TestContext;

/** Each predictor's order of convergence, against the points that continuation locates from its prediction. */
class PredictorsTest {
    /** Two neurons, with every kind of codimension-two point but zero-Hopf. */
    private static final String NEURONS = """
            x' = -x + 2.6*(1/(1 + exp(-4*x(t-1))) - 1/2) - q*y(t-1) + p
            y' = -y + 1/(1 + exp(-4*x(t-1))) - 1/2
            """;

    private static List<Predictor> predictors(String equations, SpecialPoint point, String... free) {
        Equilibrium at = (Equilibrium) point.point().solution();
        Model model = TextModel.compile(equations, at.parameters(), List.of());
        double[] scales =
                DoubleStream.generate(() -> 1).limit(model.variables().size()).toArray();
        return TestContext.standard()
                .chosen(NormalForms.class)
                .predictors(new NormalForms.Request(
                        model,
                        at,
                        LinearDde.at(model, at.state(), at.parameters()),
                        point.event(),
                        Stream.of(free)
                                .map(name -> new FreeParameter(name, new Range(0, 1)))
                                .toList(),
                        scales,
                        Optional.empty()));
    }

    private static StudyBuilder at(String equations, NamedValues parameters) {
        return model(equations, "p=" + parameters.get("p") + " q=" + parameters.get("q"));
    }

    private static Step from(String equations, Prediction prediction, DoubleFunction<double[]> profile, double period) {
        List<String> variables =
                TextModel.compile(equations, prediction.parameters(), List.of()).variables();
        Step step = orbits().period(period);
        for (int v = 0; v < variables.size(); v++) {
            int component = v;
            step = step.guess(variables.get(v), t -> profile.apply(t)[component]);
        }
        return step;
    }

    /** Halving the size must divide the error by nearly 2 to this power. */
    private static void assertOrder(int order, Predictor predictor, double size, ToDoubleFunction<Prediction> error) {
        double coarse = error.applyAsDouble(predictor.bySize().apply(size).orElseThrow());
        double fine = error.applyAsDouble(predictor.bySize().apply(size / 2).orElseThrow());
        assertTrue(
                Math.log(coarse / fine) / Math.log(2) > order - 0.3, () -> "the errors are " + coarse + " and " + fine);
    }

    /** How far, in one parameter, the predicted orbit is from the nearest located point of a type. */
    private static double miss(String equations, Prediction prediction, String parameter, double reach, String type) {
        Prediction.Periodic orbit = (Prediction.Periodic) prediction;
        double value = orbit.parameters().get(parameter);
        StepResult branch = attempt(
                at(equations, orbit.parameters()).tolerance(1e-10),
                from(equations, orbit, orbit.profile(), orbit.period()).vary(parameter, value - reach, value + reach));
        SpecialPoint found = branch.point(type);
        orbit.modulation()
                .ifPresent(frequency -> assertEquals(
                        Math.abs(Math.IEEEremainder(frequency * orbit.period() / (2 * Math.PI), 1)),
                        found.number("rotationNumber").orElseThrow(),
                        0.03 * found.number("rotationNumber").orElseThrow()));
        return Math.abs(found.parameter(parameter) - value);
    }

    @Test
    void orbitsFromAHopfPoint() {
        String equations = "x' = -p*x(t - 1 - q*x)*(1 + x)";
        SpecialPoint hopf =
                attempt(model(equations, "p=1 q=0.2"), steady("p", 1, 2)).point("hopf");
        assertOrder(4, predictors(equations, hopf, "p").get(0), 0.04, prediction -> {
            Prediction.Periodic orbit = (Prediction.Periodic) prediction;
            SpecialPoint start = attempt(
                            at(equations, orbit.parameters()), from(equations, orbit, orbit.profile(), orbit.period()))
                    .point("start");
            return Math.abs(orbit(start).period() - orbit.period());
        });
    }

    private static StudyResult neurons() {
        return model(NEURONS, "p=0 q=0")
                .state("x", -1.3)
                .step(steady("p", -1, 1))
                .step(Step.of("fold", "fold")
                        .from("steady", "fold")
                        .vary("p", -0.6, 0.6)
                        .vary("q", -0.1, 2))
                .step(Step.of("hopf", "hopf").from("fold", "bogdanov-takens"))
                .build()
                .run();
    }

    @Test
    void aFoldOfOrbitsFromAGeneralizedHopfPoint() {
        SpecialPoint point = neurons().step("hopf").point("generalized-hopf");
        assertOrder(6, predictors(NEURONS, point, "p", "q").get(0), 0.06, prediction -> {
            // Orbits may not exist at the predicted fold itself, so they are followed from the Hopf point.
            double p = prediction.parameters().get("p");
            StudyBuilder study =
                    at(NEURONS, prediction.parameters()).tolerance(1e-11).state("x", Runs.state(point, "x"));
            StepResult branch = attempt(study, steady("p", p - 0.002, p + 0.002), orbits().from("steady", "hopf"));
            return Math.abs(branch.point("orbit-fold").parameter("p") - p);
        });
    }

    @Test
    void aHomoclinicOrbitFromABogdanovTakensPoint() {
        SpecialPoint point = neurons().step("fold").point("bogdanov-takens");
        assertOrder(2, predictors(NEURONS, point, "p", "q").get(0), 0.04, prediction -> {
            Prediction.Homoclinic loop = (Prediction.Homoclinic) prediction;
            double q = loop.parameters().get("q");
            double reach = Math.abs(q - point.parameter("q"));
            // At the predicted p, orbits from the Hopf point grow into the homoclinic orbit.
            double x = loop.saddle().get("x") / 3 + 2 * loop.profile().apply(0)[0] / 3;
            StepResult branch = attempt(
                    at(NEURONS, loop.parameters()).state("x", x).state("y", 1 / (1 + Math.exp(-4 * x)) - 0.5),
                    steady("q", q - reach, q + reach),
                    orbits().from("steady", "hopf").option("max-period", 25 / loop.rate()));
            Orbit last = orbit(branch.point("end"));
            double tip = loop.profile().apply(0)[0];
            return Math.min(
                            Math.abs(last.max().get("x") - tip),
                            Math.abs(last.min().get("x") - tip))
                    + Math.abs(last.parameters().get("q") - q);
        });
    }

    @Test
    void aTorusFromAZeroHopfPoint() {
        String equations = KnownForms.ZERO_HOPF.replace("g = q", "g = sin(q) + q^2 + r^2");
        SpecialPoint point = attempt(
                        model(equations, "p=-0.01 q=0.09").state("x1", 0.07),
                        steady("p", -0.01, 0.1),
                        KnownForms.curve("fold", "fold", 0.1))
                .point("zero-hopf");
        assertOrder(
                4,
                predictors(equations, point, "p", "q").get(0),
                0.08,
                prediction -> miss(equations, prediction, "q", 0.002, "torus"));
    }

    @Test
    void bothToriFromAHopfHopfPointWithStateDependentDelays() {
        String equations = "u' = -4.75*u - p*u(t - 1.3 - u) - q*u(t - 6 - u)";
        SpecialPoint point = attempt(
                        model(equations, "p=2 q=3.7"),
                        steady("p", 1.5, 3),
                        Step.of("curve", "hopf")
                                .from("steady", "hopf")
                                .vary("p", 1.5, 3)
                                .vary("q", 3.5, 4))
                .point("hopf-hopf");
        List<Predictor> tori = predictors(equations, point, "p", "q");
        assertEquals(2, tori.size());
        for (Predictor torus : tori) {
            assertOrder(4, torus, 0.02, prediction -> miss(equations, prediction, "p", 0.002, "torus"));
        }
    }
}
