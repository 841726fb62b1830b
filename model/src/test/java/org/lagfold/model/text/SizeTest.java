package org.lagfold.model.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lagfold.model.Probe;

class SizeTest {
    private static Probe random(String text, String parameters) {
        Probe probe = Probe.of(text, parameters);
        Random random = new Random(3);
        for (int k = 0; k < probe.model().arguments().states(); k++) {
            probe.point()[k] = random.nextDouble();
        }
        return probe;
    }

    @Test
    void aRingOf2000IsSparseAndRight() {
        int n = 2000;
        Probe probe = random("x[i]' = -x[i] + a*i*tanh(x[mod(i, N)+1](t-1)) for i in 1..N", "N=2000 a=0.5");
        assertEquals(3 * n, probe.model().sparsity().entries());
        double[] f = probe.f();
        double[] jacobian = new double[3 * n];
        probe.model().differentiate(probe.point(), jacobian);
        for (int i = 0; i < n; i++) {
            double tanh = Math.tanh(probe.point()[n + (i + 1) % n]);
            assertEquals(-probe.point()[i] + 0.5 * (i + 1) * tanh, f[i], 1e-12);
            double[] expected = {-1, 0.5 * (i + 1) * (1 - tanh * tanh), (i + 1) * tanh};
            assertArrayEquals(expected, Arrays.copyOfRange(jacobian, 3 * i, 3 * i + 3), 1e-12);
        }
    }

    @Test
    void longSumsNeedNoStack() {
        String typed = IntStream.rangeClosed(1, 50_000).mapToObj(k -> k + "*x").collect(Collectors.joining(" + "));
        for (String sum : new String[] {typed, "sum(k*x for k in 1..50000)"}) {
            Probe probe = Probe.of("x' = " + sum, "").at("x=2");
            assertEquals(50_000.0 * 50_001, probe.f()[0]);
            assertEquals(25_000.0 * 50_001, probe.slope(0, "x"));
        }
    }

    @Test
    void aLongRecurrenceInOrderNeedsNoStack() {
        Probe probe = Probe.of("s[0] = 0\ns[k] = s[k-1] + x for k in 1..5000\nx' = s[5000]", "")
                .at("x=2");
        assertEquals(10_000, probe.f()[0]);
    }

    @Test
    void threadsShareAModelWhoseValuesCrossKernels() {
        Probe probe = random("m = sum(x[j]^2 for j in 1..N)\nx[i]' = i*m for i in 1..N", "N=200");
        IntStream.range(0, 40).parallel().forEach(k -> {
            Probe own = new Probe(probe.model(), probe.point().clone());
            Arrays.fill(own.point(), 0, 200, k);
            assertEquals(200.0 * 200 * k * k, own.f()[199]);
            assertEquals(200.0 * 2 * k, own.slope(199, "x[7]"));
        });
    }

    private static void assertRefused(String text, String reason) {
        EquationException fault = assertThrows(EquationException.class, () -> Probe.compile(text, "", ""));
        assertTrue(fault.getMessage().contains(reason), fault::getMessage);
    }

    @Test
    void refusesWhatIsTooDeep() {
        assertRefused("x' = " + "(".repeat(50_000) + "x" + ")".repeat(50_000), "nested");
        assertRefused("x' = " + "-".repeat(50_000) + "x", "nested");
        assertRefused("x' = " + "x^".repeat(50_000) + "x", "nested");
        assertRefused("x' = x" + " for i in 1..1".repeat(50_000), "loops");
        assertRefused("s[k] = s[k+1] for k in 1..5000\ns[5001] = x\nx' = s[1]", "nested");
        assertRefused("s[k] = sum(s[k+1] for j in 1..1) for k in 1..5000\ns[5001] = x\nx' = s[1]", "nested");
    }

    @Test
    void refusesWhatExpandsTooFar() {
        assertRefused("g[0](u) = sin(u)\ng[k](u) = g[k-1](g[k-1](u)) for k in 1..60\nx' = g[60](x)", "too large");
        assertRefused("x' = sum(1 for i in 1..100000 for j in 1..100000)", "too large");
        assertRefused("x[i]' = 1 for i in 1..1000000", "too large");
    }
}
