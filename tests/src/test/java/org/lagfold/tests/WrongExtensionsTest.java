package org.lagfold.tests;

import static org.lagfold.fixtures.Suites.assertCaught;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.report.Branch;
import org.lagfold.api.result.Value;
import org.lagfold.api.simulation.SweepExecutor;
import org.lagfold.api.survey.Survey;
import org.lagfold.api.wrapper.Wrapper;
import org.lagfold.fixtures.Mutants;
import org.lagfold.fixtures.Suites;

/** The same as {@link WrongMethodsTest}, for the services that add to what a study can do. */
class WrongExtensionsTest {
    /** A diagram that loses some branches, given the number of threads. */
    private static Survey losing(BiFunction<Branch, Integer, Boolean> lost) {
        return Mutants.of(Survey.class, "diagram").before("run", arguments -> {
            int threads = ((Survey.Request) arguments[0]).threads();
            arguments[1] = new Mutants<>(Survey.Log.class, (Survey.Log) arguments[1])
                    .replacing(
                            "add",
                            (given, call) -> given[0] instanceof Branch branch && lost.apply(branch, threads)
                                    ? null
                                    : call.get());
        });
    }

    @Test
    void surveys() {
        assertCaught(
                Suites.SURVEYS,
                "findsTheKnownBranches",
                losing((branch, threads) -> !branch.find().equals("equilibria")));
        assertCaught(Suites.SURVEYS, "logsTheSameOnMoreThreads", losing((branch, threads) -> threads > 1));
        assertCaught(
                Suites.SURVEYS,
                "stopsWhenInterrupted",
                Mutants.of(Survey.class, "diagram").before("run", arguments -> Thread.interrupted()));
    }

    private static Wrapper wrapping(String id, Function<Mutants<Wrapper.Wrapping>, Wrapper.Wrapping> fault) {
        return Mutants.of(Wrapper.class, id)
                .around(
                        "plan",
                        Wrapper.Wrapping.class,
                        right -> fault.apply(new Mutants<>(Wrapper.Wrapping.class, right)));
    }

    @Test
    void wrappers() {
        assertCaught(
                Suites.WRAPPERS,
                "givesSolutionsOfTheModelAsWritten",
                wrapping("symmetry.rotation", right -> right.answering("movement", Optional.empty())));
        assertCaught(
                Suites.WRAPPERS,
                "appliesOnlyWhereItShould",
                wrapping("symmetry.discrete", right -> right.answering("check", null)));
        assertCaught(
                Suites.WRAPPERS,
                "keepsTheDeclarationsOfTheSystem",
                wrapping(
                        "symmetry.discrete",
                        right -> right.around(
                                "wrap",
                                DefiningSystem.class,
                                system -> new Mutants<>(DefiningSystem.class, system)
                                        .answering("followsFrames", false))));
    }

    private static Analysis running(String id, Function<Mutants<Analysis.Job>, Analysis.Job> fault) {
        return Mutants.of(Analysis.class, id)
                .around("plan", Analysis.Job.class, job -> fault.apply(new Mutants<>(Analysis.Job.class, job)));
    }

    @Test
    void analyses() {
        Mutants<Analysis> simulation = Mutants.of(Analysis.class, "simulation");
        assertCaught(Suites.ANALYSES, "givesTheKnownAnswer", simulation.answering("leavesMotion", false));
        assertCaught(
                Suites.ANALYSES,
                "declaresTheKeysThatItReads",
                simulation.answering("keys", List.of("time", "transient", "history")));
        assertCaught(
                Suites.ANALYSES,
                "stopsWhenInterrupted",
                running("simulation", job -> job.before("run", arguments -> Thread.interrupted())));
        assertCaught(
                Suites.ANALYSES,
                "givesTheSameResultsAgainAndOnMoreThreads",
                running(
                        "sweep",
                        job -> job.before("run", arguments -> {
                            Analysis.Request request = (Analysis.Request) arguments[0];
                            request.output().field("sum", new Value.Real(1 + 1e-16 * request.threads()));
                        })));
        assertCaught(
                Suites.ANALYSES,
                "makesTheSameRowsInAnotherProcess",
                running(
                        "sweep",
                        job -> job.before(
                                "rows", arguments -> arguments[1] = ((NamedValues) arguments[1]).with("bias", 1e-6))));
    }

    private static SweepExecutor executing(BiConsumer<SweepExecutor.Request, Consumer<SweepExecutor.Row>> fault) {
        return new SweepExecutor() {
            @Override
            public String id() {
                return "wrong";
            }

            @Override
            public String description() {
                return "It has a fault.";
            }

            @Override
            public void execute(Request request, Consumer<Row> finished) {
                fault.accept(request, finished);
            }
        };
    }

    @Test
    void executors() {
        String once = "deliversEveryRowOnceOnTheCallingThread";
        assertCaught(
                Suites.EXECUTORS,
                once,
                executing((r, finished) -> IntStream.range(0, r.rows() / r.threads() * r.threads())
                        .mapToObj(r.job())
                        .forEach(finished)));
        assertCaught(
                Suites.EXECUTORS,
                once,
                executing((r, finished) -> CompletableFuture.runAsync(
                                () -> IntStream.range(0, r.rows())
                                        .mapToObj(r.job())
                                        .forEach(finished),
                                task -> new Thread(task).start())
                        .join()));
        assertCaught(
                Suites.EXECUTORS,
                "stopsWhenInterrupted",
                executing((r, finished) ->
                        IntStream.range(0, r.rows()).mapToObj(r.job()).forEach(finished)));
        assertCaught(
                Suites.EXECUTORS,
                "passesOnTheFailureOfARow",
                executing((r, finished) -> IntStream.range(0, r.rows())
                        .forEach(k -> finished.accept(
                                CompletableFuture.supplyAsync(() -> r.job().apply(k))
                                        .join()))));
    }
}
