package org.lagfold.model.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lagfold.model.Probe;

class FirstOrderFormTest {
    private static void assertForm(Probe probe, String variables, double[][] mass, double... f) {
        assertEquals(Probe.words(variables), probe.model().variables());
        for (int row = 0; row < mass.length; row++) {
            assertArrayEquals(mass[row], probe.mass()[row], 0);
        }
        assertArrayEquals(f, probe.f(), 1e-14);
    }

    private static double[][] diagonal(double... entries) {
        double[][] matrix = new double[entries.length][entries.length];
        for (int i = 0; i < entries.length; i++) {
            matrix[i][i] = entries[i];
        }
        return matrix;
    }

    @Test
    void aParameterCoefficientIsDividedOutAndMayVary() {
        Probe probe = Probe.of("m*x″ + c*x' + k*x = F", "m=1 c=3 k=5 F=20").at("m=2 x=1 x'=2");
        assertForm(probe, "x x'", diagonal(1, 1), 2, 4.5);
        assertEquals(-2.25, probe.slope(1, "m"));
        assertTrue(probe.at("m=0")
                .model()
                .whyUndefined(probe.point())
                .orElseThrow()
                .contains("coefficient of x''"));
    }

    @Test
    void aDelayedHighestDerivativeBecomesAlgebraic() {
        Probe probe = Probe.of("x'' = x + 2*x'(t-1) + 3*x''(t-1)\ny' = x''", "");
        probe.at("x=1 x'=10 x''=100 x'(t-1)=2 x''(t-1)=3");
        assertForm(probe, "x x' x'' y", diagonal(1, 1, 0, 1), 10, 100, 14 - 100, 100);
    }

    @Test
    void numbersGoIntoTheMassMatrix() {
        Probe probe = Probe.of("y' = -x' + 5\nx' + (4*y' - x)/2 = 1", "").at("x=2");
        assertForm(probe, "y x", new double[][] {{1, 1}, {2, 1}}, 5, 2);
    }

    @Test
    void aCoefficientThatMayVanishIsNotDividedBy() {
        Probe probe = Probe.of("x' = 3\ny' = a*x' + y", "a=0").at("x'=7 y=1");
        assertForm(probe, "x x' y", diagonal(1, 0, 1), 7, -4, 1);
        assertEquals(7, probe.slope(2, "a"));
    }

    @Test
    void aNonlinearDerivativeOrOneInADelayBecomesAlgebraic() {
        assertForm(Probe.of("x'^3 + x' = x", "").at("x=1 x'=2"), "x x'", diagonal(1, 0), 2, -9);
        assertEquals(3, Probe.of("x' = x(t-1-x')", "").at("x'=2").delay("t-1-x'"));
    }

    @Test
    void dependentRowsBecomeEmpty() {
        Probe probe = Probe.of("0.1*x' + 0.7*y' = x\n0.3*x' + 2.1*y' = y", "").at("x=1 y=5");
        assertForm(probe, "x y", new double[][] {{0.1, 0.7}, {0, 0}}, 1, 2);
    }

    @Test
    void theAlgebraicEquationIsTheOneThatIsEmptied() {
        Probe probe = Probe.of("0 = z - a*x'\nx' = 5", "a=2", "z");
        assertForm(probe.at("z=1 x'=3"), "z x x'", diagonal(0, 1, 0), -5, 3, 2);
        assertForm(Probe.of("0 = z - 2*x'\nx' = 5", "", "z").at("z=1"), "z x", diagonal(0, 1), -9, 5);
    }

    @Test
    void eachAlgebraicEquationGetsAnUnknownThatItReads() {
        Probe probe = Probe.of("0 = p + q - x\nx' = q\np^2 + 1 = x", "", "q p x");
        assertEquals(List.of("q", "x", "p"), probe.model().variables());
    }

    /** Where M v = b holds for the given system, it must hold for the reduced one, whose rank is that of the first. */
    @Test
    void reductionKeepsTheSolutionsOfRandomSingularSystems() {
        Random random = new Random(11);
        for (int trial = 0; trial < 100; trial++) {
            int n = 2 + random.nextInt(5);
            int rank = 1 + random.nextInt(n);
            double[] v = random.doubles(n).toArray();
            double[][] basis = new double[rank][];
            for (int k = 0; k < rank; k++) {
                basis[k] = random.doubles(n, -1, 1).toArray();
            }
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < n; i++) {
                double[] mix = random.doubles(rank, -1, 1).toArray();
                double b = 0;
                for (int j = 0; j < n; j++) {
                    double entry = 0;
                    for (int k = 0; k < rank; k++) {
                        entry += mix[k] * basis[k][j];
                    }
                    text.append(" + ").append(entry).append("*x[").append(j).append("]'");
                    b += entry * v[j];
                }
                text.append(" = ").append(b).append('\n');
            }
            Probe probe = Probe.of(text.toString(), "");
            assertEquals(rank * n, probe.model().mass().size(), text::toString);
            for (int i = 0; i < n; i++) {
                double product = 0;
                for (int j = 0; j < n; j++) {
                    product += probe.mass()[i][probe.position("x[" + j + "]")] * v[j];
                }
                assertEquals(product, probe.f()[i], 1e-10);
            }
        }
    }
}
