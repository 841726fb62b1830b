package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Complex;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;

/** Checks a {@link Stability} against the roots that {@link LambertW} gives, and other closed forms. */
public abstract class StabilityContract extends PluginContract<Stability> {
    /** Takes the provider to check. */
    protected StabilityContract(Stability provider) {
        super(Stability.class, provider);
    }

    /**
     * Whether the provider may answer extreme scales, algebraic and neutral equations and defective roots with a
     * {@link Spectrum#doubt}. A wrong answer fails either way.
     */
    protected boolean mayDecline() {
        return false;
    }

    private static LinearDde.Term term(double delay, double... byRows) {
        return new LinearDde.Term(delay, matrix(byRows));
    }

    private static List<MatrixEntry> matrix(double... byRows) {
        int n = (int) Math.sqrt(byRows.length);
        return IntStream.range(0, n * n)
                .filter(k -> byRows[k] != 0)
                .mapToObj(k -> new MatrixEntry(k / n, k % n, byRows[k]))
                .toList();
    }

    private static List<MatrixEntry> diagonal(int n, double value) {
        return IntStream.range(0, n).mapToObj(i -> new MatrixEntry(i, i, value)).toList();
    }

    private static LinearDde scalar(double a, double b, double tau) {
        return new LinearDde(1, matrix(1), List.of(term(0, a), term(tau, b)));
    }

    private Spectrum roots(LinearDde equation) {
        return provider.roots(new Stability.Request(equation, Optional.empty(), context()));
    }

    private Optional<Spectrum> hard(LinearDde equation) {
        return Optional.of(roots(equation)).filter(spectrum -> spectrum.trusted() || !mayDecline());
    }

    private static void assertRoots(List<Complex> exact, Spectrum spectrum) {
        Spectra.assertMatches(Spectrum.Kind.ROOTS, exact, spectrum, 1e-8);
    }

    @Test
    void solvesScalarEquationsAlsoFromMisleadingGuesses() {
        Random random = new Random(5);
        Optional<Spectrum> last = Optional.empty();
        for (int trial = 0; trial < 60; trial++) {
            double a = random.nextDouble(-3, 1);
            double b = random.nextDouble(-4, 4);
            double tau = Math.exp(random.nextDouble(-4, 2.5));
            Spectrum spectrum = provider.roots(new Stability.Request(scalar(a, b, tau), last, context()));
            assertRoots(LambertW.roots(a, new Complex(b, 0), tau, 40), spectrum);
            last = Optional.of(spectrum);
        }
    }

    @Test
    void solvesScalarEquationsOfExtremeScales() {
        double[][] cases = {
            {0, -1, 1},
            {-1, -1.2, 50},
            {-1, -1.2, 600},
            {0, -1, 1e-7},
            {-1e-6, -4e-6, 5e5},
            {-300, -310, 1},
            {2, 1e-9, 1},
            {-1e6, -1, 1e-2}
        };
        for (double[] c : cases) {
            hard(scalar(c[0], c[1], c[2]))
                    .ifPresent(found -> assertRoots(LambertW.roots(c[0], new Complex(c[1], 0), c[2], 200), found));
        }
    }

    @Test
    void addsUpTermsInAnyOrder() {
        LinearDde.Term twice = new LinearDde.Term(2, List.of(new MatrixEntry(0, 0, -1), new MatrixEntry(0, 0, -0.5)));
        assertRoots(
                LambertW.roots(-1, new Complex(-2, 0), 2, 40),
                roots(new LinearDde(1, matrix(1), List.of(twice, term(0, 1), term(2, -0.5), term(0, -2)))));
    }

    @Test
    void listsTheDoubleRootsOfARingTwice() {
        int n = 7;
        List<MatrixEntry> coupling = IntStream.range(0, n)
                .boxed()
                .flatMap(i -> Stream.of(new MatrixEntry(i, (i + 1) % n, 1.5), new MatrixEntry((i + 1) % n, i, 1.5)))
                .toList();
        List<Complex> exact = IntStream.range(0, n)
                .boxed()
                .flatMap(k -> LambertW.roots(-1, new Complex(3 * Math.cos(2 * Math.PI * k / n), 0), 2, 9).stream())
                .toList();
        assertRoots(
                exact,
                roots(new LinearDde(
                        n,
                        diagonal(n, 1),
                        List.of(new LinearDde.Term(0, diagonal(n, -1)), new LinearDde.Term(2, coupling)))));
    }

    @Test
    void inventsNoRootsForADelayOutsideEveryLoop() {
        hard(new LinearDde(2, diagonal(2, 1), List.of(term(0, -1, 0, 0, -1), term(3, 0, 0, 5, 0))))
                .ifPresent(found -> assertRoots(List.of(new Complex(-1, 0), new Complex(-1, 0)), found));
    }

    @Test
    void honoursAMassMatrixAndAnAlgebraicEquation() {
        // With u = x + 2y and 0 = y - u(t-1), the second row is u' = -2 y.
        hard(new LinearDde(2, matrix(0, 0, 1, 2), List.of(term(0, 0, 1, 0, -2), term(1, -1, -2, 0, 0))))
                .ifPresent(found -> assertRoots(LambertW.roots(0, new Complex(-2, 0), 1, 9), found));
    }

    /** It has the roots of {@code (lambda + 1)(1 - c exp(-lambda))}. */
    private static LinearDde neutral(double c) {
        return new LinearDde(2, diagonal(1, 1), List.of(term(0, 0, 1, -1, -1), term(1, 0, 0, c, c)));
    }

    @Test
    void reportsTheEssentialAbscissaOfANeutralEquation() {
        hard(neutral(0.2)).ifPresent(found -> {
            assertEquals(Math.log(0.2), found.essential().orElse(Double.NaN), 1e-14, "the essential abscissa");
            assertEquals(OptionalInt.of(0), found.unstable());
            assertEquals(-1, found.eigenvalues().get(0).value().re(), 1e-13);
        });
    }

    @Test
    void doubtsWhereThereIsNoCount() {
        assertFalse(roots(neutral(1.5)).trusted(), "infinitely many roots are unstable");
        assertFalse(roots(scalar(0, 1, -1)).trusted(), "the equation is advanced");
        assertFalse(
                roots(new LinearDde(2, diagonal(1, 1), List.of(term(0, 0, 1, 1, 0))))
                        .trusted(),
                "the index is 2");
    }

    @Test
    void givesADefectiveRootAnHonestError() {
        hard(scalar(1, -1, 1)).ifPresent(found -> {
            assertEquals(OptionalInt.of(0), found.unstable());
            for (Eigenvalue root : found.eigenvalues().subList(0, 2)) {
                assertTrue(root.value().abs() <= root.error() && root.error() < 1e-5, root::toString);
            }
        });
    }
}
