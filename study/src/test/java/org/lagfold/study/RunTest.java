package org.lagfold.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.study.Fakes.HEAD;
import static org.lagfold.study.Fakes.STEADY;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.model.LambdaModel;

/** What the providers are asked, and what becomes of their answers. */
@Timeout(120)
class RunTest {
    private static final String CHILD = "[steps.child]\nfind = \"orbits\"\n";

    private final List<DefiningSystem.Request> requests = new CopyOnWriteArrayList<>();
    private final Plugins plugins = Fakes.plugins(requests::add);

    private StudyResult run(String toml) {
        return Fakes.study(toml, plugins).run();
    }

    @Test
    void labelsCountAlongTheOrderedBranch() {
        StepResult step = run(HEAD + STEADY + "mark = { a = [\"18/2\", 9, 3] }").step("steady");
        assertEquals(
                List.of("end-1", "hopf-1", "mark-1", "start-1", "hopf-2", "hopf-3", "mark-2", "end-2"),
                step.special().stream().map(SpecialPoint::label).toList());
        assertEquals(
                List.of(0.0, 2.0, 3.0, 4.0, 6.0, 9.0, 9.0, 10.0),
                step.special().stream().map(point -> point.parameter("a")).toList());
        assertEquals(11, step.points().size());
        assertEquals(10, step.steps());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hopf   |                                   | 2",
                "hopf-3 |                                   | 9",
                "hopf   | near = { a = 7 }                  | 6",
                "hopf   | near = { frequency = 12 }         | 9",
                // Unscaled, the frequency would decide for a = 6.
                "hopf   | near = { a = 9.5, frequency = 17 } | 9"
            })
    void startsFromTheChosenPoint(String label, String near, double a) {
        String from = "from = \"steady." + label + "\"\n" + (near == null ? "" : near);
        StepResult child = run(HEAD + STEADY + CHILD + from).step("child");
        assertEquals(a, child.point("start").parameter("a"));
        assertEquals("hopf", ((Origin.Found) requests.get(1).origin()).event().type());
    }

    @Test
    void aChildTakesThePointsValuesThenItsOwnAndInheritsTheRange() {
        StudyResult result = run(
                HEAD + CHILD + "from = \"steady.hopf\"\nset = { idle = 5 }\n" + STEADY + "set = { tau = 3, idle = 1 }");
        assertEquals(
                new NamedValues(List.of("a", "tau", "idle"), 2, 3, 5),
                requests.get(1).parameters());
        assertEquals(result.step("steady").vary(), result.step("child").vary());
        assertEquals("child", result.steps().get(0).name());
    }

    @Test
    void withoutVaryOnlyTheStartIsComputed() {
        StudyResult result =
                run(HEAD + STEADY + CHILD + "from = \"steady.hopf\"\nvary = {}\n[steps.one]\nfind = \"equilibria\"");
        assertEquals(1, result.step("child").points().size());
        assertEquals(1, result.step("one").points().size());
    }

    @Test
    void aStepsStateAndStructuralValuesAreItsOwn() {
        run("""
                equations = "x[i]' = -a*x[i](t-1) for i in 1..N"
                parameters = { a = 4, N = 2 }
                state = { "x[1]" = 1, "x[2]" = 2 }
                steps.s = { find = "equilibria", set = { N = 3 }, state = { "x[2]" = "1/4" } }
                """);
        assertEquals(
                new Origin.State(new NamedValues(List.of("x[1]", "x[2]", "x[3]"), 1, 0.25, 0)),
                requests.get(0).origin());
    }

    @Test
    void aGuessUsesTheStepsParametersAndTheStateForTheRest() {
        Study.ofEquations("x' = -a*y\ny' = x\nz' = -z")
                .parameter("a", 4)
                .state("z", 7)
                .step(Step.of("s", "orbits")
                        .set("a", 3)
                        .guess("x", "a*t")
                        .guess("y", t -> -t)
                        .period(6))
                .plugins(plugins)
                .build()
                .run();
        Origin.Guess guess = (Origin.Guess) requests.get(0).origin();
        assertArrayEquals(new double[] {6, -2, 7}, guess.profile().apply(2));
        assertEquals(6, guess.period());
    }

    @Test
    void aLambdaModelTakesItsParametersInItsOwnOrder() {
        Model model = LambdaModel.builder()
                .parameters("tau", "a")
                .delay("t-tau", v -> v.get("tau"))
                .equation("x", v -> -v.get("a") * v.get("x", "t-tau"))
                .build();
        StudyBuilder builder = Study.ofModel(model)
                .parameter("a", 4)
                .step(Step.of("s", "equilibria").vary("a", 0, 10))
                .plugins(plugins);
        assertEquals(
                "model: the parameter 'tau' needs a value",
                assertThrows(BadInputException.class, builder::build).getMessage());
        assertTrue(builder.parameter("tau", 1).build().run().complete());
        assertSame(model, requests.get(0).model());
        assertEquals(new NamedValues(List.of("tau", "a"), 1, 4), requests.get(0).parameters());
    }

    @Test
    void theStepWinsOverUseAndUseOverMethods() {
        String toml = HEAD + "[methods]\ntolerance = 1e-4\nmax-points = 1\n" + STEADY + CHILD
                + "from = \"steady.hopf\"\ntolerance = 1e-6";
        StudyResult result = Study.fromToml(toml)
                .use("tolerance", "1e-5")
                .set("a", "10/2")
                .plugins(plugins)
                .build()
                .run();
        assertEquals(1e-5, requests.get(0).context().tolerance());
        assertEquals(1e-6, requests.get(1).context().tolerance());
        assertEquals(3, result.step("steady").points().size());
        assertEquals(List.of("methods.tolerance = 1e-5", "parameters.a = 10/2"), result.overrides());
    }

    @Test
    void anOptionThatNothingReadIsReported() {
        StepResult step =
                run(HEAD + "[steps.s]\nfind = \"equilibria\"\nmax-points = 3").step("s");
        assertEquals(List.of("'max-points' had no effect: no method of this step asked for it"), step.warnings());
    }

    @Test
    void independentStepsRunAtOnceWithTheSameResults() {
        String toml = HEAD + STEADY + STEADY.replace("steady", "other");
        Phaser both = new Phaser(2);
        StudyResult parallel = Fakes.study(toml, Fakes.plugins(request -> both.arriveAndAwaitAdvance()))
                .run(RunOptions.defaults().withThreads(2));
        StudyResult serial =
                Fakes.study(toml, plugins).run(RunOptions.defaults().withThreads(1));
        for (String name : List.of("steady", "other")) {
            assertEquals(serial.step(name).branches(), parallel.step(name).branches());
        }
    }

    @Test
    void progressSeesEveryPoint() {
        List<Integer> steps = new ArrayList<>();
        Fakes.study(HEAD + STEADY, plugins).run(RunOptions.defaults().withProgress(u -> steps.add(u.steps())));
        assertEquals(List.of(1, 2, 2, 3, 4, 5, 6, 7, 8, 9, 10), steps);
    }

    @Test
    void aListenersExceptionIsNotBlamedOnAPlugin() {
        IllegalStateException mine = new IllegalStateException();
        RunOptions options = RunOptions.defaults().withProgress(update -> {
            throw mine;
        });
        Study study = Fakes.study(HEAD + STEADY, plugins);
        assertSame(mine, assertThrows(IllegalStateException.class, () -> study.run(options)));
    }

    @Test
    void anInterruptKeepsThePointsSoFar() {
        Thread caller = Thread.currentThread();
        RunOptions options = RunOptions.defaults().withProgress(update -> {
            caller.interrupt();
            while (!Thread.currentThread().isInterrupted()) {
                Thread.onSpinWait();
            }
        });
        StudyResult result = Fakes.study(HEAD + STEADY + CHILD + "from = \"steady.hopf\"", plugins)
                .run(options);
        assertTrue(Thread.interrupted());
        assertEquals(1, result.step("steady").points().size());
        result.steps()
                .forEach(step ->
                        assertEquals("interrupted", step.failure().orElseThrow().reason()));
    }
}
