package org.lagfold.model.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.lagfold.model.Probe;

/** Random expressions, each made both as text and as a Java function that shares no code with the compiler. */
class PropertyTest {
    private static final List<String> INPUTS = List.of("x", "x(t-1)", "a", "t");
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = new TreeMap<>(Map.ofEntries(
            Map.entry("sqrt", Math::sqrt),
            Map.entry("exp", Math::exp),
            Map.entry("log", Math::log),
            Map.entry("log10", Math::log10),
            Map.entry("sin", Math::sin),
            Map.entry("cos", Math::cos),
            Map.entry("tan", Math::tan),
            Map.entry("asin", Math::asin),
            Map.entry("acos", Math::acos),
            Map.entry("atan", Math::atan),
            Map.entry("sinh", Math::sinh),
            Map.entry("cosh", Math::cosh),
            Map.entry("tanh", Math::tanh),
            Map.entry("asinh", u -> Math.signum(u) * Math.log(Math.abs(u) + Math.hypot(u, 1))),
            Map.entry("acosh", u -> Math.log(u + Math.sqrt(u - 1) * Math.sqrt(u + 1))),
            Map.entry("atanh", u -> Math.log((1 + u) / (1 - u)) / 2),
            Map.entry("coth", u -> 1 / Math.tanh(u)),
            Map.entry("abs", Math::abs),
            Map.entry("sign", Math::signum),
            Map.entry("floor", Math::floor),
            Map.entry("heav", u -> u < 0 ? 0 : 1)));

    /** The levels of binding are 0 for a sum, 1 for a product, 2 for a sign, 3 for a power and 4 for an atom. */
    private record Sample(String text, int level, ToDoubleFunction<double[]> value) {
        String at(int needed) {
            return level < needed ? "(" + text + ")" : text;
        }

        /** NaN where a part is not of moderate size: there rounding or the sign of a zero may decide the result. */
        double of(double[] point) {
            double result = value.applyAsDouble(point);
            return Math.abs(result) > 1e-3 && Math.abs(result) < 1e3 ? result : Double.NaN;
        }
    }

    private final Random random = new Random(2);

    private Sample sample(int depth) {
        if (depth == 0) {
            int k = random.nextInt(INPUTS.size() + 1);
            double number = (1 + random.nextInt(6)) / 2.0;
            return k < INPUTS.size()
                    ? new Sample(INPUTS.get(k), 4, p -> p[k])
                    : new Sample("" + number, 4, p -> number);
        }
        Sample a = sample(depth - 1);
        Sample b = sample(random.nextInt(depth));
        int n = random.nextInt(9) - 3;
        String name = List.copyOf(FUNCTIONS.keySet()).get(random.nextInt(FUNCTIONS.size()));
        return switch (random.nextInt(14)) {
            case 0 -> of(a.at(0) + " + " + b.at(1), 0, a, b, (u, v) -> u + v);
            case 1 -> of(a.at(0) + "-" + b.at(1), 0, a, b, (u, v) -> u - v);
            case 2 -> of(a.at(1) + "*" + b.at(2), 1, a, b, (u, v) -> u * v);
            case 3 -> of(b.at(1) + "/" + a.at(2), 1, a, b, (u, v) -> v / u);
            case 4 -> of("-" + a.at(2), 2, a, a, (u, v) -> -u);
            case 5 -> of(b.at(4) + "^" + a.at(2), 3, a, b, (u, v) -> v > 0 ? Math.pow(v, u) : Double.NaN);
            case 6 -> of(a.at(4) + "**" + n, 3, a, a, (u, v) -> Math.pow(u, n));
            case 7 -> of("min(" + a.text() + ", " + b.text() + ")", 4, a, b, Math::min);
            case 8 -> of("max(" + a.text() + ", " + b.text() + ")", 4, a, b, Math::max);
            case 9 -> of("atan2(" + a.text() + ", " + b.text() + ")", 4, a, b, Math::atan2);
            default ->
                of(
                        name + "(" + a.text() + ")",
                        4,
                        a,
                        a,
                        (u, v) -> FUNCTIONS.get(name).applyAsDouble(u));
        };
    }

    private static Sample of(String text, int level, Sample a, Sample b, DoubleBinaryOperator op) {
        return new Sample(text, level, point -> {
            double u = a.of(point);
            double v = b.of(point);
            return Double.isNaN(u + v) ? Double.NaN : op.applyAsDouble(u, v);
        });
    }

    private static double difference(Sample sample, double[] point, int k, double h) {
        double[] weights = {1, -8, 0, 8, -1};
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            double[] moved = point.clone();
            moved[k] += (j - 2) * h;
            sum += weights[j] * sample.of(moved);
        }
        return sum / (12 * h);
    }

    @Test
    void valuesAndDerivativesMatchAnIndependentEvaluation() {
        int compared = 0;
        for (int trial = 0; trial < 3000; trial++) {
            Sample sample = sample(1 + random.nextInt(4));
            double[] point = random.doubles(INPUTS.size(), -1, 2).toArray();
            double expected = sample.of(point);
            if (Double.isNaN(expected)) {
                continue;
            }
            Probe probe = Probe.of("x' = " + sample.text() + "\ny' = x(t-1)", "a=0");
            for (int k = 0; k < point.length; k++) {
                probe.set(INPUTS.get(k), point[k]);
            }
            assertEquals(expected, probe.f()[0], 1e-10 * (1 + Math.abs(expected)), sample.text());
            for (int k = 0; k < point.length; k++) {
                double slope = difference(sample, point, k, 1e-4);
                double scale = 1 + Math.abs(slope);
                // Where two steps disagree, a kink or a pole is too near for differences.
                boolean smooth = Math.abs(slope - difference(sample, point, k, 2e-4)) < 1e-8 * scale;
                double exact = probe.slope(0, INPUTS.get(k));
                // A function held at its branch point, as in acos(sign(x)), has no finite chain rule.
                if (smooth && (slope != 0 || Double.isFinite(exact))) {
                    assertEquals(slope, exact, 1e-7 * scale, sample.text());
                    compared += Math.abs(slope) > 1e-6 ? 1 : 0;
                }
            }
        }
        assertTrue(compared > 2000, "only " + compared + " derivatives were compared");
    }

    @Test
    void damagedTextCompilesOrGivesAnEquationException() {
        List<String> texts = List.of(
                "x' = a*x(t-1)/(1 + x(t-1)^2) - x",
                "g(u) = tanh(u)\nq = g(x)*s\na*x'' + x' = q(t-x) + x''(t-1)\n0 = s - y(t-s)\ny' + 2*x'' = t",
                "d[i] = x[i-1] for i in 2..N\nx[1]' = sum(d[j](t-j) for j in 2..N) # all\nx[i]' = d[i] for i in 2..N");
        List<String> pieces = List.of(
                "x y s q g a N t pi i sum for in sin max dt ' ″ ( ) [ ] , .. . = + - * / ^ 0 1 e # \n \r \t (t-1) \uD835 $"
                        .split(" "));
        int compiled = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder text = new StringBuilder(trial % 10 == 0 ? "" : texts.get(random.nextInt(texts.size())));
            for (int edits = text.isEmpty() ? 8 : 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                String piece = random.nextInt(4) == 0 ? "" : pieces.get(random.nextInt(pieces.size()));
                text.replace(at, Math.min(text.length(), at + random.nextInt(3)), piece);
            }
            try {
                Probe probe = Probe.of(text.toString(), "a=2 N=3", "s");
                boolean finite = Double.isFinite(probe.f()[0] + 0 * probe.gradient(0)[0]);
                assertTrue(finite || probe.model().whyUndefined(probe.point()).isPresent(), text::toString);
                compiled++;
            } catch (EquationException e) {
                assertTrue(e.offset() >= 0 && e.offset() <= text.length(), text::toString);
            } catch (RuntimeException e) {
                throw new AssertionError(text.toString(), e);
            }
        }
        assertTrue(compiled > 500, "only " + compiled + " texts compiled");
    }
}
