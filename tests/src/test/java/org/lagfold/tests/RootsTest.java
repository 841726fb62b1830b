package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Complex;
import org.lagfold.api.Context;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;

/** Both providers of characteristic roots, against closed forms. */
@ParameterizedClass
@ValueSource(strings = {"pseudospectral", "multistep"})
class RootsTest {
    private final Context context = new BareContext("collocation");
    private final Stability stability;

    RootsTest(String id) {
        stability = context.provider(Stability.class, id);
    }

    private static List<MatrixEntry> entries(double[]... rows) {
        return IntStream.range(0, rows.length)
                .boxed()
                .flatMap(i -> IntStream.range(0, rows.length)
                        .filter(j -> rows[i][j] != 0)
                        .mapToObj(j -> new MatrixEntry(i, j, rows[i][j])))
                .toList();
    }

    private static double[] row(double... values) {
        return values;
    }

    private static LinearDde.Term term(double delay, double[]... rows) {
        return new LinearDde.Term(delay, entries(rows));
    }

    private static List<MatrixEntry> diagonal(int n, double value) {
        return IntStream.range(0, n).mapToObj(i -> new MatrixEntry(i, i, value)).toList();
    }

    private static LinearDde scalar(double a, double b, double tau) {
        return new LinearDde(1, diagonal(1, 1), List.of(term(0, row(a)), term(tau, row(b))));
    }

    private Spectrum roots(LinearDde equation) {
        return stability.roots(new Stability.Request(equation, Optional.empty(), context));
    }

    /** Every root right of the floor is listed as often as it occurs, and each within its own error. */
    private static void assertRoots(List<Complex> exact, Spectrum spectrum) {
        assertEquals(Optional.empty(), spectrum.doubt());
        List<Complex> left = new ArrayList<>(exact);
        for (Eigenvalue root : spectrum.eigenvalues()) {
            Complex nearest = Collections.min(
                    left, Comparator.comparingDouble(z -> z.minus(root.value()).abs()));
            assertEquals(0, nearest.minus(root.value()).abs(), root.error() + 1e-13 * nearest.abs(), root::toString);
            assertTrue(root.error() < 1e-8 * (1 + nearest.abs()), root::toString);
            left.remove(nearest);
        }
        assertEquals(
                List.of(), left.stream().filter(z -> z.re() > spectrum.floor()).toList());
        assertTrue(spectrum.eigenvalues().size() >= Math.min(6, exact.size()), spectrum::toString);
        assertEquals(
                exact.stream().filter(z -> z.re() > 1e-14).count(),
                spectrum.unstable().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({
        "0, -1, 1",
        "-1, -1.2, 50",
        "-1, -1.2, 600",
        "0, -1, 1e-7",
        "-1e-6, -4e-6, 5e5",
        "-300, -310, 1",
        "2, 1e-9, 1",
        "-1e6, -1, 1e-2"
    })
    void scalarEquations(double a, double b, double tau) {
        assertRoots(LambertW.roots(a, new Complex(b, 0), tau, 200), roots(scalar(a, b, tau)));
    }

    @Test
    void randomScalarEquationsAlsoFromMisleadingGuesses() {
        Random random = new Random(5);
        Optional<Spectrum> last = Optional.empty();
        for (int trial = 0; trial < 60; trial++) {
            double a = random.nextDouble(-3, 1);
            double b = random.nextDouble(-4, 4);
            double tau = Math.exp(random.nextDouble(-4, 2.5));
            Spectrum spectrum = stability.roots(new Stability.Request(scalar(a, b, tau), last, context));
            assertRoots(LambertW.roots(a, new Complex(b, 0), tau, 40), spectrum);
            last = Optional.of(spectrum);
        }
    }

    @Test
    void aRingCoupledBothWaysHasDoubleRoots() {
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
    void aDelayOutsideEveryLoopLeavesFinitelyManyRoots() {
        Spectrum spectrum = roots(new LinearDde(
                2, diagonal(2, 1), List.of(term(0, row(-1, 0), row(0, -1)), term(3, row(0, 0), row(5, 0)))));
        assertRoots(List.of(new Complex(-1, 0), new Complex(-1, 0)), spectrum);
    }

    @Test
    void aMassMatrixAndAnAlgebraicEquation() {
        // With u = x + 2y and 0 = y - u(t-1), the first row is u' = -2 y.
        LinearDde equation = new LinearDde(
                2,
                entries(row(0, 0), row(1, 2)),
                List.of(term(0, row(0, 1), row(0, -2)), term(1, row(-1, -2), row(0, 0))));
        assertRoots(LambertW.roots(0, new Complex(-2, 0), 1, 9), roots(equation));
    }

    /** The roots of {@code (lambda + 1)(1 - c exp(-lambda))}. */
    private Spectrum neutral(double c) {
        return roots(new LinearDde(
                2, diagonal(1, 1), List.of(term(0, row(0, 1), row(-1, -1)), term(1, row(0, 0), row(c, c)))));
    }

    @Test
    void aNeutralEquationReportsItsEssentialAbscissa() {
        Spectrum spectrum = neutral(0.2);
        assertEquals(Math.log(0.2), spectrum.essential().orElseThrow(), 1e-14);
        assertEquals(OptionalInt.of(0), spectrum.unstable());
        assertEquals(-1, spectrum.eigenvalues().get(0).value().re(), 1e-13);
    }

    @Test
    void thereIsNoCountWhereStabilityIsNotFinite() {
        assertTrue(neutral(1.5).doubt().orElseThrow().contains("infinitely many"));
        assertTrue(roots(scalar(0, 1, -1)).doubt().orElseThrow().contains("advanced"));
        assertTrue(roots(new LinearDde(2, diagonal(1, 1), List.of(term(0, row(0, 1), row(1, 0)))))
                .doubt()
                .orElseThrow()
                .contains("index"));
    }

    @Test
    void aDefectiveRootHasAnHonestError() {
        Spectrum spectrum = roots(scalar(1, -1, 1));
        assertEquals(OptionalInt.of(0), spectrum.unstable());
        for (Eigenvalue root : spectrum.eigenvalues().subList(0, 2)) {
            assertTrue(root.value().abs() <= root.error() && root.error() < 1e-5, root::toString);
        }
    }
}
