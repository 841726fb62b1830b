package org.lagfold.simulation.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.ComputationException;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Model;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.model.text.TextModel;
import org.lagfold.testkit.TestContext;

/** Growing modes come out, stable ones cost nothing, and the user learns what cannot be trusted. */
class GrowthGuardTest {
    private static final String HIDDEN = "smaller than the tolerance";

    /** From a constant history. Any algebraic unknown is called s. */
    private static Flow start(String integrator, String equations, double span, double... state) {
        NamedValues none = new NamedValues(List.of());
        Model model = TextModel.compile(equations, none, List.of("s"));
        return new Flow(new Problem(
                model,
                model.switches(),
                none,
                History.of(0, t -> state),
                TestContext.standard().using(Integrator.class, integrator),
                1e-8,
                span,
                OptionalDouble.empty(),
                Double.POSITIVE_INFINITY,
                0,
                0));
    }

    private static Flow run(Flow flow, double until) {
        while (flow.time() < until) {
            flow.step(until);
        }
        return flow;
    }

    private static Flow finish(Flow flow) {
        return run(flow, flow.problem().span());
    }

    private static void assertCaution(String part, Flow flow) {
        assertEquals(1, flow.cautions().size(), flow.cautions()::toString);
        assertTrue(flow.cautions().get(0).contains(part), flow.cautions()::toString);
    }

    /** The motion ends on the circle of radius 1 about (1, 0). */
    @ParameterizedTest
    @ValueSource(strings = {"automatic", "radau"})
    void aSlowPassageThroughAHopfPointEndsOnTheOrbit(String integrator) {
        String equations =
                "m' = 4*(1 - m)\nu = x - m\nx' = 1000*(m*u - y - u*(u^2 + y^2))\ny' = 1000*(u + m*y - y*(u^2 + y^2))";
        Flow flow = finish(start(integrator, equations, 5, -9, 0, 0.5));
        assertEquals(1, Math.hypot(flow.value(1) - 1, flow.value(2)), 1e-6);
        assertCaution(HIDDEN, flow);
    }

    /**
     * The radius obeys {@code r' = w r (m - r^2)} but for a tiny forcing, so it follows the root of m while that is
     * positive. The last window is narrower than the samples' spacing, and shows by its flanks.
     */
    @ParameterizedTest
    @CsvSource({
        "automatic, 400, -1 + 2*exp(-((c - 101.3)/0.85)^2)",
        "radau, 400, -1 + 2*exp(-((c - 101.3)/0.85)^2)",
        "automatic, 400, -1 + 2*exp(-((t - 233.1)/0.85)^2)",
        "automatic, 400, -1 + 2/(1 + ((c - 317.7)/0.7)^2)",
        "automatic, 40000, -1 + 2*exp(-((c - 10131.3)/0.85)^2)"
    })
    void aBriefInstabilityIsNotSteppedOver(String integrator, double span, String m) {
        assertEquals(1, largestRadius(start(integrator, focus(m), span, 0, 0.1, 0), 50, span), 1e-3);
    }

    @Test
    void anInstabilityThatComesBackIsMetEachTime() {
        Flow flow = start("automatic", focus("-1 + 2*exp(-(7*sin(pi*c/20))^2)"), 8000, 0, 0.1, 0);
        for (int centre = 20; centre <= 100; centre += 20) {
            assertEquals(1, largestRadius(flow, centre - 10, centre + 10), 1e-3, "near t = " + centre);
        }
    }

    /**
     * No coefficient changes by more than 4%, and Bendixson's bound tells nothing. The trace is {@code 20000 m} and the
     * damping is isotropic, so the oscillation saturates where the mean of {@code x^2 + y^2} is m/2.
     */
    @Test
    void aSmallChangeOfLargeCoefficientsIsEnough() {
        String equations = "m = -0.02 + 0.04*exp(-((c - 101.3)/0.85)^2)\nr = x^2 + y^2\nc' = 1\n"
                + "x' = 2e4*((1 + m)*x - 2*y - x*r) + 1e-9\ny' = 2e4*(x - y - y*r)";
        // On the ellipse x = a (cos + sin), y = a cos that mean is 3 a^2 / 2, and the longest radius is the golden
        // ratio
        // times a.
        double radius = (1 + Math.sqrt(5)) / 2 * Math.sqrt(0.02 / 3);
        assertEquals(radius, largestRadius(start("automatic", equations, 400, 0, 0.1, 0), 50, 400), 0.02 * radius);
    }

    private static String focus(String m) {
        return "m = " + m + "\nr = x^2 + y^2\nc' = 1\nx' = 500*(m*x - y - x*r) + 1e-9\ny' = 500*(x + m*y - y*r)";
    }

    private static double largestRadius(Flow flow, double from, double to) {
        double largest = 0;
        while (flow.time() < to) {
            flow.step(to);
            largest = flow.time() > from ? Math.max(largest, Math.hypot(flow.value(1), flow.value(2))) : 0;
        }
        return largest;
    }

    @Test
    void theInstabilityMayPassThroughAnAlgebraicVariable() {
        // The orbit is the unit circle, and without s the focus would be stable.
        String equations = "m' = 4*(1 - m)\nu = x - m\nr = u^2 + y^2\n"
                + "x' = 1000*(s - u - y - u*r)\ny' = 1000*u\n0 = s - 2*m*u";
        Flow flow = finish(start("automatic", equations, 5, -9, 0, 0.5, 0));
        assertEquals(1, Math.hypot(flow.value(1) - 1, flow.value(2)), 1e-6);
        assertCaution(HIDDEN, flow);
    }

    /**
     * The state reaches 1 to the last bit long before the gain passes pi/2. As the sine is odd, the orbit has the period
     * of four delays (Kaplan and Yorke), and {@code cos(u) + cos(u(t - tau))} is constant on it.
     */
    @ParameterizedTest
    @ValueSource(strings = {"automatic", "radau"})
    void aShortDelayDestabilizesAStateThatRoundingHasMadeExact(String integrator) {
        Flow flow = finish(
                start(integrator, "g' = 4*(2 - g)*heav(t - 2)\nx' = -1000*g*sin(x(t - 0.001) - 1)", 7, 0.5, 1.3));
        double[] before = new double[2];
        flow.state(7 - 0.001, before, 0);
        assertEquals(
                1 + Math.cos(amplitudeOfKaplanAndYorke()), Math.cos(flow.value(1) - 1) + Math.cos(before[1] - 1), 1e-5);
        assertCaution(HIDDEN, flow);
    }

    /** A quarter period of {@code u' = -2 sin v, v' = 2 sin u} is {@code K(k)/2}, with {@code k^2 = 1 - cos^4(a/2)}. */
    private static double amplitudeOfKaplanAndYorke() {
        double low = 0;
        double high = 3;
        while (high - low > 1e-12) {
            double amplitude = (low + high) / 2;
            double a = 1;
            double b = Math.pow(Math.cos(amplitude / 2), 2);
            for (int k = 0; k < 10; k++) {
                double mean = (a + b) / 2;
                b = Math.sqrt(a * b);
                a = mean;
            }
            if (Math.PI / (4 * a) < 1) {
                low = amplitude;
            } else {
                high = amplitude;
            }
        }
        return low;
    }

    /** By SciPy, the frozen equation for y turns unstable at t = 6.03, and y is negative by 8.3; errors set that time. */
    @ParameterizedTest
    @ValueSource(strings = {"automatic", "radau"})
    void theDelayedRobertsonProblemTurnsUnstable(String integrator) {
        String equations = "f = 0.04*x - 1e4*y(t - 0.01)*z\nx' = -f\ny' = f - 3e7*y^2\nz' = 3e7*y^2";
        Flow flow = run(start(integrator, equations, 100, 1, 0, 0), 5);
        assertEquals(0.891553000, flow.value(0), 1e-7, "by SciPy's Radau and the method of steps");
        assertEquals(
                ComputationException.Reason.BLOW_UP,
                assertThrows(ComputationException.class, () -> finish(flow)).reason());
        assertTrue(flow.time() > 6 && flow.time() < 12, () -> "at " + flow.time());
        assertCaution(HIDDEN, flow);
    }

    /** The loop's gain is 2 near the frequency 1000, and below 1 at all that long steps resolve. */
    @Test
    void aLongDelayDestabilizesAFastResonance() {
        String equations = "m' = 1 - m\nx' = 1000*y\ny' = 1000*(-x - 0.2*y + 0.4*m*tanh(x(t - 0.2)) + 1e-3)";
        Flow flow = run(start("automatic", equations, 20, -0.1, 1e-3, 0), 19.9);
        double largest = 0;
        while (flow.time() < 20) {
            flow.step(20);
            largest = Math.max(largest, flow.value(1));
        }
        assertTrue(largest > 1, "the amplitude is " + largest);
    }

    @ParameterizedTest
    @ValueSource(strings = {"automatic", "radau", "dormand-prince"})
    void aStartExactlyOnAnUnstableStateStaysThereAndSaysSo(String integrator) {
        Flow flow = finish(start(integrator, "x' = 1e9*(x - 1 - y)\ny' = 1e9*(x - 1 + y)", 20, 1, 0));
        assertEquals(1, flow.value(0));
        assertTrue(flow.steps() < 5000, () -> flow.steps() + " steps");
        assertCaution("lies exactly on it", flow);
    }

    @Test
    void aSmallPerturbationGrowsAtItsTrueRate() {
        Flow flow = finish(start("radau", "x' = 100*(x - 1) - 1000*y\ny' = 1000*(x - 1) + 100*y", 0.15, 1 + 1e-9, 0));
        assertEquals(1, Math.hypot(flow.value(0) - 1, flow.value(1)) / (1e-9 * Math.exp(15)), 1e-3);
    }

    @Test
    void endlessGrowingRootsAreReported() {
        assertCaution("too fast for any time step", finish(start("automatic", "x' = -x + 1.2*x'(t-1)", 60, 0, 0)));
    }

    /** Among them are an undamped spring, loops of a gain near 1, and a square wave whose gain exceeds 1 by turns. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = 1e8*(sin(t) - x) + y(t-1)\ny' = x - y",
                "x' = 1e6*(y - 0.48)\ny' = 1e6*(0.48 - x)",
                "x' = 1e6*(0.95*x(t-1) - x + sin(t))\ny' = x - y",
                "x' = 1e6*(x(t-1) - 0.5*x(t-2) - x + sin(t))\ny' = x - y",
                "x' = 1e5*(3.3*x(t-1)*(1 - x(t-1)) - x)\ny' = x - y",
                "x' = 1e6*(y - 0.48 - (1.1 + sin(5*t))*(x - 0.48))\ny' = 1e5*(0.48 - x)",
                "x' = 1e4*(y - x(t - 1e-4))\ny' = -y"
            })
    void stableStiffEquationsKeepTheirLongSteps(String equations) {
        Flow flow = finish(start("automatic", equations, 10, 0.48, 0.48));
        assertTrue(flow.steps() < 3000, () -> flow.steps() + " steps");
        assertEquals(List.of(), flow.cautions());
    }
}
