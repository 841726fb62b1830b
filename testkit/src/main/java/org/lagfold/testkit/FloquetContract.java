package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Complex;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Spectrum;

/**
 * Checks a {@link Floquet} on equations with periodic coefficients and delays, whose multipliers follow from {@link
 * LambertW}. The meshes are those of the {@link #context}'s {@link Discretization}, so one must be installed.
 */
public abstract class FloquetContract extends PluginContract<Floquet> {
    /** Takes the provider to check. */
    protected FloquetContract(Floquet provider) {
        super(Floquet.class, provider);
    }

    /** Whether the provider may answer algebraic equations with a {@link Spectrum#doubt}. */
    protected boolean mayDecline() {
        return false;
    }

    private Spectrum multipliers(Disguised equation, List<DoubleUnaryOperator> trivial, double resolution) {
        PeriodicMesh mesh =
                context().chosen(Discretization.class).periodic(context()).refine();
        return provider.multipliers(new Floquet.Request(
                equation,
                mesh,
                trivial.stream().map(x -> Nodal.of(mesh, x).values()).toList(),
                Algebra.vector(equation.dimension(), i -> 1),
                resolution,
                context()));
    }

    private static void assertMultipliers(List<Complex> exact, Spectrum spectrum) {
        Spectra.assertMatches(Spectrum.Kind.MULTIPLIERS, exact, spectrum, 1e-5);
    }

    private void check(Disguised equation, double resolution) {
        assertMultipliers(equation.multipliers(), multipliers(equation, List.of(), resolution));
    }

    @Test
    void solvesDelaysShorterAndLongerThanThePeriod() {
        check(new Disguised(-0.5, -2, 1.3, 2, 1, false), 1);
        check(new Disguised(-0.5, 1, 2, 2, 1, false), 2);
        check(new Disguised(-1, -1.5, 4.7, 1.5, 1, false), 1);
    }

    @Test
    void listsEveryUnstableMultiplier() {
        check(new Disguised(-0.2, -8, 4, 3, 1, false), 1);
    }

    @Test
    void listsDoubleMultipliersTwice() {
        check(new Disguised(-0.5, -2, 1.3, 2, 2, false), 1);
    }

    @Test
    void leavesOutTheTrivialMultiplierAndNoOther() {
        // In the second, another multiplier lies within a thousandth of 1.
        for (double a : new double[] {-1, 0.5001}) {
            Disguised equation = new Disguised(a, -a, 2, 1.7, 1, false);
            List<Complex> others = new ArrayList<>(a < 0 ? equation.multipliers() : nextToAFold(equation));
            others.removeIf(mu -> mu.minus(Complex.ONE).abs() < 1e-9);
            assertMultipliers(others, multipliers(equation, List.of(Disguised::factor), 1));
        }
    }

    /** Lambert's function is ill-conditioned at its branch point, so the root beside zero comes from the quotient. */
    private static List<Complex> nextToAFold(Disguised equation) {
        double root = 1e-3;
        for (int k = 0; k < 20; k++) {
            root += (-equation.a() * Math.expm1(-root * equation.tau()) / root - 1) * 2 / equation.tau();
        }
        return Stream.concat(
                        Stream.of(new Complex(Math.exp(root * equation.period()), 0)),
                        equation.multipliers().stream().skip(2))
                .toList();
    }

    @Test
    void honoursAnAlgebraicEquation() {
        Disguised equation = new Disguised(-0.5, -2, 1.3, 2, 1, true);
        Spectrum spectrum = multipliers(equation, List.of(), 1);
        if (spectrum.trusted() || !mayDecline()) {
            assertMultipliers(equation.multipliers(), spectrum);
        }
    }

    @Test
    void doubtsAnAdvancedEquation() {
        assertFalse(multipliers(new Disguised(-1, 0.5, -0.7, 2, 1, false), List.of(), 1)
                .trusted());
    }
}
