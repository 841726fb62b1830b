package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Option;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.simulation.SweepExecutor;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Plugins;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** An executor that knows only the API can have a sweep computed elsewhere. */
class ParcelTest {
    private static final Plugins PLUGINS = Plugins.installed().with(new ParcelExecutor());

    /** Computes the rows backwards from the parcel alone, and sends everything through its serial form. */
    private record ParcelExecutor() implements SweepExecutor {
        @Override
        public String id() {
            return "remote";
        }

        @Override
        public String description() {
            return "A stand-in for a cluster.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(Option.count("nodes", 1, 9, "an option that the other side does not know"));
        }

        @Override
        public void execute(SweepExecutor.Request request, Consumer<Row> finished) {
            IntFunction<Row> job = sent(request.parcel().get(), Parcel.class).open();
            for (int row = request.rows() - 1; row >= 0; row--) {
                finished.accept(sent(job.apply(row), Row.class));
            }
        }

        private static <T> T sent(T value, Class<T> type) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(value);
                out.flush();
                return type.cast(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
            } catch (IOException | ClassNotFoundException e) {
                throw new AssertionError(e);
            }
        }
    }

    private static Step sweep(String name, String parameter) {
        return Step.of(name, "sweep").grid(parameter, 1, 2, 3).time(20);
    }

    private static void assertSameElsewhere(StudyBuilder study) {
        StudyResult here = study.build().run();
        StudyResult there = study.plugins(PLUGINS)
                .use(Service.EXECUTOR, "remote")
                .option("nodes", 2)
                .build()
                .run();
        here.steps().forEach(step -> {
            assertTrue(step.complete(), step.failure().toString());
            assertEquals(step.failure(), there.step(step.name()).failure());
            assertEquals(step.findings(), there.step(step.name()).findings(), step.name());
        });
    }

    @Test
    void everyKindOfStartGivesTheSameCells() {
        assertSameElsewhere(Runs.model("x' = -a*x(t-tau)*(1 + x)", "a=1 tau=1")
                .set("tau", "2/sqrt(3)")
                .use("integrator", "radau")
                .tolerance(1e-6)
                .step(Step.of("steady", "equilibria").vary("a", 0.5, 1.6))
                .step(Step.of("orbits", "periodic-orbits")
                        .from("steady", "hopf")
                        .mark("a", 1.5))
                .step(Step.of("run", "simulation")
                        .history("x", 0.1)
                        .set("a", 1.7)
                        .time(30))
                .step(sweep("stated", "a").grid("tau", 1, 1.2, 2).carry().history("x", "cos(t)/tau/2"))
                .step(sweep("point", "tau").from("steady", "hopf").initial("x", 0.1))
                .step(sweep("orbit", "a").from("orbits", "mark").set("tau", 1.1))
                .step(sweep("motion", "tau").from("run").lyapunov(1)));
    }

    @Test
    void aRotatingWaveStillRotates() {
        assertSameElsewhere(
                Runs.model("x' = a*x - y - x*(x^2 + y^2) + x(t-1)/10\ny' = x + a*y - y*(x^2 + y^2) + y(t-1)/10", "a=1")
                        .rotationSymmetry("x", "-y")
                        .rotationSymmetry("y", "x")
                        .state("x", 1)
                        .step(Step.of("wave", "equilibria").option("rotation-frequency", 1))
                        .step(sweep("sweep", "a").from("wave", "start")));
    }

    private static String failure(StudyBuilder study, Step sweep) {
        return study.step(sweep.use(Service.EXECUTOR, "remote"))
                .build()
                .run()
                .step("sweep")
                .failure()
                .orElseThrow()
                .message();
    }

    @Test
    void javaCodeIsNamed() {
        String message = failure(
                Runs.model("x' = -a*x(t-1)", "a=1").plugins(PLUGINS),
                sweep("sweep", "a").history("x", Math::sin));
        assertTrue(message.contains("'steps.sweep.history.x' is written in Java"), message);
    }

    @Test
    void aPluginThatTheOtherSideLacksIsNamed() {
        Integrator own = new Integrator() {
            @Override
            public String id() {
                return "own";
            }

            @Override
            public String description() {
                return "Installed on this side only.";
            }

            @Override
            public Stepper open(Integrator.Request request) {
                throw new AssertionError();
            }
        };
        String message = failure(
                Runs.model("x' = -a*x(t-1)", "a=1").plugins(PLUGINS.with(own)),
                sweep("sweep", "a").use(Service.INTEGRATOR, "own"));
        assertTrue(message.contains("needs the same plugins") && message.contains("'own'"), message);
    }
}
