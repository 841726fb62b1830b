package org.lagfold.systems;

import static org.lagfold.fixtures.Suites.assertCaught;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.fixtures.Mutants;

/** The kit's contract fails defining systems that differ from a built-in one by a single fault. */
class WrongSystemsTest {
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
                Specimens.SYSTEMS,
                "hasAJacobianThatMatchesDifferences",
                posing(problem -> problem.before("linearize", arguments -> {
                    MatrixSink sink = (MatrixSink) arguments[2];
                    arguments[2] = (MatrixSink)
                            (row, column, value) -> sink.add(row, column, column == 0 ? 1.001 * value : value);
                })));
        assertCaught(
                Specimens.SYSTEMS,
                "followsTheKnownBranches",
                posing(problem -> problem.around(
                        "solution",
                        Solution.class,
                        at -> at.at(at.parameters().with("p", at.parameters().get("p") + 1e-7)))));
        assertCaught(
                Specimens.SYSTEMS,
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
                Specimens.SYSTEMS,
                "detectsExactlyWhatItDeclares",
                declaring("detects", detects, type -> !type.equals(Types.CUSP)));
        assertCaught(
                Specimens.SYSTEMS,
                "detectsExactlyWhatItDeclares",
                declaring("detects", detects, type -> true, Types.HOPF_HOPF));
        assertCaught(
                Specimens.SYSTEMS,
                "startsFromAllThatItDeclares",
                declaring("startsFrom", starts, type -> !type.equals(Types.CUSP)));
        assertCaught(
                Specimens.SYSTEMS,
                "startsFromAllThatItDeclares",
                declaring("startsFrom", starts, type -> true, Origin.STATE));
        assertCaught(Specimens.SYSTEMS, "followsTheKnownBranches", FOLD.answering("curveParameters", 1));
        assertCaught(Specimens.SYSTEMS, "namesAndEmbedsItsUnknowns", FOLD.answering("markable", Set.of(Types.PERIOD)));
        assertCaught(Specimens.SYSTEMS, "refusesAStrangePointInWords", FOLD.before("start", arguments -> {
            Origin.Found found = (Origin.Found) ((DefiningSystem.Request) arguments[0]).origin();
            var unused = (Equilibrium) found.point().solution();
        }));
    }

    @Test
    void definingSystemsThatWouldMisleadADiagram() {
        assertCaught(Specimens.SYSTEMS, "branchesOffOnlyWhereItCanStart", FOLD.answering("branchesOff", true));
        assertCaught(
                Specimens.SYSTEMS,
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
}
