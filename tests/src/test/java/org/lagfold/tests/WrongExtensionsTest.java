package org.lagfold.tests;

import static org.lagfold.tests.Suites.assertCaught;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.report.Branch;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.api.result.Value;
import org.lagfold.api.simulation.SweepExecutor;
import org.lagfold.api.survey.Survey;
import org.lagfold.api.wrapper.Wrapper;

/** The same as {@link WrongMethodsTest}, for the services that add to what a study can do. */
class WrongExtensionsTest {
    private static final Mutants<DefiningSystem> FOLD = Mutants.of(DefiningSystem.class, "fold");

    private static DefiningSystem posing(Function<Mutants<ZeroProblem>, ZeroProblem> fault) {
        return FOLD.replacing(
                "start",
                (arguments, call) -> ((List<?>) call.get())
                        .stream().map(seed -> Mutants.seed((Seed) seed, fault)).toList());
    }

    @Test
    void definingSystemsWithWrongEquations() {
        assertCaught(
                Suites.SYSTEMS,
                "hasAJacobianThatMatchesDifferences",
                posing(problem -> problem.before("linearize", arguments -> {
                    MatrixSink sink = (MatrixSink) arguments[2];
                    arguments[2] = (MatrixSink)
                            (row, column, value) -> sink.add(row, column, column == 0 ? 1.001 * value : value);
                })));
        assertCaught(
                Suites.SYSTEMS,
                "followsTheKnownBranches",
                posing(problem -> problem.around(
                        "solution",
                        Solution.class,
                        at -> at.at(at.parameters().with("p", at.parameters().get("p") + 1e-7)))));
        assertCaught(
                Suites.SYSTEMS,
                "namesAndEmbedsItsUnknowns",
                posing(problem -> problem.around("embed", double[].class, y -> new double[y.length])));
    }

    private static DefiningSystem declaring(String method, Set<String> types, Predicate<String> kept, String... more) {
        return FOLD.answering(
                method,
                Stream.concat(types.stream().filter(kept), Stream.of(more)).collect(Collectors.toSet()));
    }

    @Test
    void definingSystemsWithUntrueDeclarations() {
        Set<String> detects = FOLD.original().detects();
        Set<String> starts = FOLD.original().startsFrom();
        assertCaught(
                Suites.SYSTEMS,
                "detectsExactlyWhatItDeclares",
                declaring("detects", detects, type -> !type.equals(Types.CUSP)));
        assertCaught(
                Suites.SYSTEMS,
                "detectsExactlyWhatItDeclares",
                declaring("detects", detects, type -> true, Types.HOPF_HOPF));
        assertCaught(
                Suites.SYSTEMS,
                "startsFromAllThatItDeclares",
                declaring("startsFrom", starts, type -> !type.equals(Types.CUSP)));
        assertCaught(
                Suites.SYSTEMS,
                "startsFromAllThatItDeclares",
                declaring("startsFrom", starts, type -> true, Origin.STATE));
        assertCaught(Suites.SYSTEMS, "followsTheKnownBranches", FOLD.answering("curveParameters", 1));
        assertCaught(Suites.SYSTEMS, "namesAndEmbedsItsUnknowns", FOLD.answering("markable", Set.of(Types.PERIOD)));
        assertCaught(Suites.SYSTEMS, "refusesAStrangePointInWords", FOLD.before("start", arguments -> {
            Origin.Found found = (Origin.Found) ((DefiningSystem.Request) arguments[0]).origin();
            var unused = (Equilibrium) found.point().solution();
        }));
    }

    @Test
    void definingSystemsThatWouldMisleadADiagram() {
        assertCaught(Suites.SYSTEMS, "branchesOffOnlyWhereItCanStart", FOLD.answering("branchesOff", true));
        assertCaught(
                Suites.SYSTEMS,
                "hasTraitsThatDoNotDependOnTheMesh",
                Mutants.of(DefiningSystem.class, "periodic-orbits")
                        .replacing(
                                "traits",
                                (arguments, call) ->
                                        Map.of("nodes", (double) ((Orbit) ((Point) arguments[0]).solution())
                                                .profile()
                                                .nodes()
                                                .length)));
    }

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
