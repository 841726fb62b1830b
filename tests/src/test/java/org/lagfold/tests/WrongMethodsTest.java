package org.lagfold.tests;

import static org.lagfold.fixtures.Suites.assertCaught;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Complex;
import org.lagfold.api.Context;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.mesh.SegmentMesh;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.api.simulation.Dynamics;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.Piece;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;
import org.lagfold.fixtures.Mutants;
import org.lagfold.fixtures.Suites;
import org.lagfold.testkit.TestContext;

/** The kit's contracts for numerical methods fail providers that differ from a built-in one by a single fault. */
class WrongMethodsTest {
    private static Corrector solving(
            BiFunction<Corrector.Solver, Corrector.Request, Optional<Corrector.Correction>> fault) {
        return Mutants.of(Corrector.class, "newton")
                .around("open", Corrector.Solver.class, solver -> request -> fault.apply(solver, request));
    }

    @Test
    void anyPlugin() {
        Mutants<Corrector> newton = Mutants.of(Corrector.class, "newton");
        assertCaught(Suites.CORRECTORS, "describesItself", newton.answering("description", "Two\nlines."));
        assertCaught(Suites.CORRECTORS, "isInstalled", newton.answering("id", "unlisted"));
    }

    @Test
    void correctors() {
        assertCaught(
                Suites.CORRECTORS,
                "meetsTheToleranceFromAPredictor",
                solving((solver, r) -> solver.solve(
                        new Corrector.Request(r.equations(), r.start(), r.guess(), Math.max(1e-6, r.tolerance())))));
        assertCaught(
                Suites.CORRECTORS,
                "meetsTheToleranceFromAPredictor",
                solving((solver, r) -> solver.solve(r).map(found -> new Corrector.Correction(found.y(), 0))));
        assertCaught(Suites.CORRECTORS, "findsNothingWhereThereIsNoSolution", solving((solver, r) -> {
            double[] g = new double[r.start().length];
            r.equations().residual(r.start(), g);
            return Math.abs(g[0]) < 1e-15 ? Optional.of(new Corrector.Correction(r.start(), 0)) : solver.solve(r);
        }));
    }

    private static Spectrum changed(Spectrum s, UnaryOperator<Stream<Eigenvalue>> fault) {
        return new Spectrum(
                s.kind(), fault.apply(s.eigenvalues().stream()).toList(), s.floor(), s.essential(), s.doubt());
    }

    private static Spectrum inflated(Spectrum spectrum, double share) {
        return changed(spectrum, all -> all.map(e -> new Eigenvalue(e.value().times(1 + share), e.error())));
    }

    private static Spectrum withoutCopies(Spectrum spectrum) {
        Set<List<Long>> seen = new HashSet<>();
        return changed(
                spectrum,
                all -> all.filter(e -> seen.add(List.of(
                        Math.round(1e6 * e.value().re()),
                        Math.round(1e6 * e.value().im())))));
    }

    private static Spectrum withoutDoubt(Spectrum s) {
        return new Spectrum(s.kind(), s.eigenvalues(), s.floor(), s.essential(), Optional.empty());
    }

    @Test
    void stabilities() {
        Function<UnaryOperator<Spectrum>, Stability> wrong =
                fault -> Mutants.of(Stability.class, "pseudospectral").around("roots", Spectrum.class, fault);
        String scalar = "solvesScalarEquationsAlsoFromMisleadingGuesses";
        assertCaught(Suites.STABILITIES, scalar, wrong.apply(roots -> inflated(roots, 1e-10)));
        assertCaught(Suites.STABILITIES, scalar, wrong.apply(roots -> changed(roots, all -> all.limit(6))));
        assertCaught(
                Suites.STABILITIES, "listsTheDoubleRootsOfARingTwice", wrong.apply(WrongMethodsTest::withoutCopies));
        assertCaught(Suites.STABILITIES, "doubtsWhereThereIsNoCount", wrong.apply(WrongMethodsTest::withoutDoubt));
    }

    @Test
    void floquets() {
        Mutants<Floquet> arnoldi = Mutants.of(Floquet.class, "arnoldi");
        assertCaught(
                Suites.FLOQUETS,
                "solvesDelaysShorterAndLongerThanThePeriod",
                arnoldi.around("multipliers", Spectrum.class, all -> inflated(all, 1e-6)));
        assertCaught(
                Suites.FLOQUETS,
                "listsDoubleMultipliersTwice",
                arnoldi.around("multipliers", Spectrum.class, WrongMethodsTest::withoutCopies));
        assertCaught(
                Suites.FLOQUETS,
                "leavesOutTheTrivialMultiplierAndNoOther",
                arnoldi.around(
                        "multipliers",
                        Spectrum.class,
                        all -> changed(
                                all,
                                each -> each.filter(
                                        mu -> mu.value().minus(Complex.ONE).abs() > 1e-3))));
        assertCaught(
                Suites.FLOQUETS,
                "doubtsAnAdvancedEquation",
                arnoldi.around("multipliers", Spectrum.class, WrongMethodsTest::withoutDoubt));
    }

    private static Discretization periodic(Function<Mutants<PeriodicMesh>, PeriodicMesh> fault) {
        return Mutants.of(Discretization.class, "collocation")
                .around("periodic", PeriodicMesh.class, mesh -> fault.apply(new Mutants<>(PeriodicMesh.class, mesh)));
    }

    @Test
    void discretizations() {
        Mutants<Discretization> gauss = Mutants.of(Discretization.class, "collocation");
        Context context = TestContext.standard();
        assertCaught(
                Suites.DISCRETIZATIONS,
                "convergesWithItsOrder",
                gauss.answering(
                        "periodic",
                        gauss.original().periodic(TestContext.standard().set("degree", 5))));
        assertCaught(
                Suites.DISCRETIZATIONS,
                "estimatesItsErrorHonestly",
                periodic(mesh -> mesh.around("error", Double.class, error -> error / 30)));
        assertCaught(
                Suites.DISCRETIZATIONS, "adaptsToASpike", periodic(mesh -> mesh.answering("adapt", Optional.empty())));
        assertCaught(
                Suites.DISCRETIZATIONS,
                "carriesTheSignOfAnAntiperiodicFunction",
                periodic(mesh -> mesh.answering("antiperiodic", mesh.original())));
        assertCaught(
                Suites.DISCRETIZATIONS,
                "interpolatesDifferentiatesAndIntegratesInAnyPeriod",
                periodic(mesh -> mesh.before("locate", arguments -> arguments[0] = Math.abs((double) arguments[0]))));
        assertCaught(
                Suites.DISCRETIZATIONS,
                "restoresAMeshFromItsLayout",
                gauss.answering("restore", gauss.original().periodic(context)));

        // Gauss points where Radau points belong, and the other way round.
        assertCaught(
                Suites.DISCRETIZATIONS,
                "dampsAFastDecayOnAnUnrolledPeriod",
                periodic(mesh -> mesh.answering(
                        "unroll", new PeriodicMesh.Unrolled(0, gauss.original().segment(context)))));
        Mesh radau = gauss.original().periodic(context).unroll(0, s -> 0).segment();
        assertCaught(
                Suites.DISCRETIZATIONS,
                "keepsTheSignOfEveryGrowthRateOnASegment",
                gauss.around(
                        "segment",
                        SegmentMesh.class,
                        mesh -> new Mutants<>(SegmentMesh.class, mesh)
                                .replacing("point", (arguments, call) -> radau.point((int) arguments[0]))));
    }

    private static Integrator stepping(Function<Mutants<Integrator.Stepper>, Integrator.Stepper> fault) {
        return Mutants.of(Integrator.class, "dormand-prince")
                .around(
                        "open",
                        Integrator.Stepper.class,
                        stepper -> fault.apply(new Mutants<>(Integrator.Stepper.class, stepper)));
    }

    @Test
    void integrators() {
        // The dense output loses one order, and the ends of the steps stay as they were.
        assertCaught(
                Suites.INTEGRATORS,
                "convergesWithItsOrderAtAndBetweenTheSteps",
                stepping(stepper -> stepper.replacing("attempt", (arguments, call) -> {
                    Object error = call.get();
                    Piece piece = (Piece) arguments[0];
                    piece.set(0, 3, piece.coefficient(0, 3) + piece.coefficient(0, 4));
                    piece.set(0, 4, 0);
                    return error;
                })));
        assertCaught(
                Suites.INTEGRATORS,
                "estimatesItsErrorHonestly",
                stepping(stepper -> stepper.around("attempt", Double.class, error -> error / 100)));
        assertCaught(
                Suites.INTEGRATORS,
                "forgetsARejectedAttemptAndAnOldState",
                stepping(stepper -> stepper.answering("restart", null)));
        assertCaught(
                Suites.INTEGRATORS,
                "iteratesWhereADelayIsShorterThanTheStep",
                Mutants.of(Integrator.class, "dormand-prince").before("open", arguments -> {
                    Integrator.Request request = (Integrator.Request) arguments[0];
                    arguments[0] = new Integrator.Request(
                            new Mutants<>(Dynamics.class, request.equations())
                                    .around("evaluate", Boolean.class, overlaps -> false),
                            request.context());
                }));
    }

    @Test
    void normalForms() {
        Mutants<NormalForms> series = Mutants.of(NormalForms.class, "series");
        assertCaught(
                Suites.NORMAL_FORMS,
                "findsTheLyapunovCoefficientOfWrightsEquation",
                series.around(
                        "describe",
                        Event.class,
                        event -> event.with(
                                "normalForm.l1", event.number("normalForm.l1").orElseThrow() * Math.PI / 2)));
        assertCaught(
                Suites.NORMAL_FORMS,
                "findsTheCoefficientOfAFoldInEitherOrientation",
                series.around("leadingCoefficient", Measure.class, b -> new Measure(Math.abs(b.value()), b.noise())));
        assertCaught(
                Suites.NORMAL_FORMS,
                "predictsTheOrbitsOfWrightsEquation",
                series.replacing(
                        "predictors",
                        (arguments, call) -> series.original().predictors((NormalForms.Request) arguments[0]).stream()
                                .map(right -> new Predictor(
                                        right.find(), size -> right.bySize().apply(size / 2)))
                                .toList()));
    }

    private static Continuation reporting(UnaryOperator<Event> fault) {
        return Mutants.of(Continuation.class, "curve").before("follow", arguments -> {
            Continuation.Listener listener = (Continuation.Listener) arguments[1];
            arguments[1] = (Continuation.Listener) (side, p, stepped) -> listener.accept(
                    side,
                    new Point(
                            p.solution(),
                            p.spectrum(),
                            p.fields(),
                            p.events().stream().map(fault).toList()),
                    stepped);
        });
    }

    private static Continuation seeing(String id, Function<Mutants<ZeroProblem>, ZeroProblem> fault) {
        return Mutants.of(Continuation.class, id).before("follow", arguments -> {
            Continuation.Request r = (Continuation.Request) arguments[0];
            arguments[0] = new Continuation.Request(Mutants.seed(r.seed(), fault), r.free(), r.marks(), r.context());
        });
    }

    @Test
    void continuations() {
        String circle = "goesRoundACircleOnceAndLocatesItsBifurcations";
        assertCaught(
                Suites.CONTINUATIONS,
                circle,
                reporting(event -> event.type().equals(Types.FOLD) ? Event.of(Types.BRANCH_POINT) : event));
        assertCaught(
                Suites.CONTINUATIONS, circle, seeing("curve", problem -> problem.answering("monitors", List.of())));
        assertCaught(
                Suites.CONTINUATIONS,
                "followsACurveBothWaysToItsBoundAndItsLimit",
                seeing("curve", problem -> problem.answering("limits", List.of())));
        assertCaught(
                Suites.CONTINUATIONS,
                "triangulatesASphere",
                Mutants.of(Continuation.class, "atlas")
                        .before(
                                "follow",
                                arguments -> arguments[1] = new Mutants<>(
                                                Continuation.Listener.class, (Continuation.Listener) arguments[1])
                                        .before("covered", given -> {
                                            Cover cover = (Cover) given[0];
                                            given[0] = new Cover(
                                                    2,
                                                    cover.triangles().stream()
                                                            .skip(1)
                                                            .toList(),
                                                    cover.area(),
                                                    cover.boundary());
                                        })));
    }
}
