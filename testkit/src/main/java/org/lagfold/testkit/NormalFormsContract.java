package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Measure;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Model;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.result.Value;
import org.lagfold.api.stability.LinearDde;

/**
 * Checks a provider of {@link NormalForms} where the coefficients are known in closed form. They are those of an
 * eigenvector of length 1, as in the manual's page on normal forms.
 */
public abstract class NormalFormsContract extends PluginContract<NormalForms> {
    private static final List<String> PARAMETERS = List.of("p", "tau");
    private static final Event WRIGHT_HOPF = Event.of(Types.HOPF).with(Types.FREQUENCY, Math.PI / 2);
    private static final PolynomialModel WRIGHT =
            over("x").plus("x", -1, "p", "x(t-tau)").plus("x", -1, "p", "x(t-tau)", "x");

    /** Takes the provider to check. */
    protected NormalFormsContract(NormalForms provider) {
        super(NormalForms.class, provider);
    }

    private static PolynomialModel over(String... variables) {
        return PolynomialModel.of(List.of(variables), PARAMETERS);
    }

    /** At the zero solution, with the delay 1. */
    private static NormalForms.Request request(Model model, double p, Event event, Optional<double[]> direction) {
        int n = model.variables().size();
        Equilibrium zero =
                new Equilibrium(new NamedValues(PARAMETERS, p, 1), new NamedValues(model.variables(), new double[n]));
        return new NormalForms.Request(
                model,
                zero,
                LinearDde.at(model, zero.state(), zero.parameters()),
                event,
                List.of(new FreeParameter("p", new Range(-1, 2))),
                Algebra.vector(n, i -> 1),
                direction);
    }

    private Event describe(Model model, double p, Event event) {
        Event described = provider.describe(request(model, p, event, Optional.empty()));
        assertEquals(event.type(), described.type());
        assertTrue(described.fields().entrySet().containsAll(event.fields().entrySet()), "the event has lost a field");
        return described;
    }

    private static void assertCoefficient(double exact, Event event, String name) {
        assertEquals(
                exact,
                event.number("normalForm." + name).orElse(Double.NaN),
                1e-7,
                name + " at a " + event.type() + " point");
    }

    /** Adds the coefficient times the factors to the growth rate of {@code x + iy}. */
    private static PolynomialModel growing(
            PolynomialModel model, String x, String y, double coefficient, String... factors) {
        Function<String, String[]> times =
                last -> Stream.concat(Stream.of(factors), Stream.of(last)).toArray(String[]::new);
        return model.plus(x, coefficient, times.apply(x)).plus(y, coefficient, times.apply(y));
    }

    private static PolynomialModel turning(PolynomialModel model, String x, String y, double frequency) {
        return model.plus(x, -frequency, y).plus(y, frequency, x);
    }

    /** Adds the coefficient times {@code u^2 + v^2}, which is twice {@code |z|^2}, to that growth rate. */
    private static PolynomialModel damped(
            PolynomialModel model, String x, String y, double coefficient, String u, String v) {
        return growing(growing(model, x, y, coefficient, u, u), x, y, coefficient, v, v);
    }

    @Test
    void findsTheLyapunovCoefficientOfWrightsEquation() {
        double l1 = (2 - 3 * Math.PI) / (10 + 2.5 * Math.PI * Math.PI);
        Event hopf = describe(WRIGHT, Math.PI / 2, WRIGHT_HOPF);
        assertCoefficient(l1, hopf, "l1");
        assertEquals(Optional.of("supercritical"), hopf.text("normalForm.criticality"));
        Measure leading = provider.leadingCoefficient(request(WRIGHT, Math.PI / 2, WRIGHT_HOPF, Optional.empty()));
        assertEquals(l1, leading.value(), 1e-7, "the leading coefficient");
        assertEquals(-1, leading.sign(), "its sign");
    }

    @Test
    void predictsTheOrbitsOfWrightsEquation() {
        List<Predictor> predictors = provider.predictors(request(WRIGHT, Math.PI / 2, WRIGHT_HOPF, Optional.empty()));
        assertEquals(
                List.of("periodic-orbits"),
                predictors.stream().map(Predictor::find).toList());
        double size = 1e-3;
        Prediction.Periodic orbit = assertInstanceOf(
                Prediction.Periodic.class,
                predictors.get(0).bySize().apply(size).orElse(null));
        assertEquals(
                (3 * Math.PI - 2) / 10,
                (orbit.parameters().get("p") - Math.PI / 2) / (size * size),
                1e-3,
                "the parameter");
        assertEquals(4, orbit.period(), 1e-4, "the period");
        assertEquals(2, Algebra.largest(100, k -> orbit.profile().apply(0.04 * k)[0]) / size, 0.02, "the amplitude");
    }

    /** The characteristic function of {@code x' = 0.5 (x(t-1) - x)} has the slope 1.5 at its root 0. */
    private static PolynomialModel zeroRoot() {
        return over("x").plus("x", 0.5, "x(t-tau)").plus("x", -0.5, "x");
    }

    @Test
    void findsTheCoefficientOfAFoldInEitherOrientation() {
        Model model = zeroRoot().plus("x", 1, "p").plus("x", 3, "x", "x(t-tau)");
        assertCoefficient(2, describe(model, 0, Event.of(Types.FOLD)), "b");
        assertEquals(
                -2,
                provider.leadingCoefficient(request(model, 0, Event.of(Types.FOLD), Optional.of(new double[] {-1})))
                        .value(),
                1e-7,
                "b along the opposite direction");
    }

    @Test
    void tellsAPitchforkFromATranscriticalPoint() {
        PolynomialModel odd = zeroRoot().plus("x", 1, "p", "x").plus("x", -3, "x", "x", "x(t-tau)");
        Event pitchfork = describe(odd, 0, Event.of(Types.BRANCH_POINT));
        assertEquals(Optional.of(Types.PITCHFORK), pitchfork.text(Types.KIND));
        assertCoefficient(-2, pitchfork, "c");
        assertEquals(
                Optional.of("transcritical"),
                describe(odd.plus("x", 0.1, "x", "x"), 0, Event.of(Types.BRANCH_POINT))
                        .text(Types.KIND));
    }

    @Test
    void recoversTheNormalFormsOfCodimensionTwo() {
        Event takens = describe(
                over("x", "y").plus("x", 1, "y").plus("y", 2, "x", "x").plus("y", -3, "x", "y"),
                0,
                Event.of(Types.BOGDANOV_TAKENS));
        assertCoefficient(2, takens, "a");
        assertCoefficient(-3, takens, "b");

        PolynomialModel quintic = growing(turning(over("x", "y"), "x", "y", 2), "x", "y", -1, "x", "x", "x", "x");
        // Round a circle, x^4 has the mean 1.5 |z|^4.
        assertCoefficient(
                -0.75, describe(quintic, 0, Event.of(Types.GENERALIZED_HOPF).with(Types.FREQUENCY, 2)), "l2");

        PolynomialModel foldHopf = growing(turning(over("u", "x", "y"), "x", "y", 2), "x", "y", -3, "u")
                .plus("u", 2, "u", "u")
                .plus("u", 1, "x", "x")
                .plus("u", 1, "y", "y");
        Event zeroHopf = describe(foldHopf, 0, Event.of(Types.ZERO_HOPF).with(Types.FREQUENCY, 2));
        assertCoefficient(4, zeroHopf, "s");
        assertCoefficient(-1.5, zeroHopf, "theta");

        PolynomialModel two = turning(turning(over("x", "y", "u", "v"), "x", "y", 1), "u", "v", Math.E);
        two = damped(damped(two, "x", "y", -1, "x", "y"), "x", "y", -3, "u", "v");
        two = damped(damped(two, "u", "v", 0.5, "x", "y"), "u", "v", -2, "u", "v");
        Event hopfHopf = describe(
                two, 0, Event.of(Types.HOPF_HOPF).with(Types.FREQUENCIES, new Value.Reals(List.of(1.0, Math.E))));
        assertCoefficient(1.5, hopfHopf, "theta");
        assertCoefficient(-0.5, hopfHopf, "delta");
    }

    @Test
    void claimsNothingOfALinearEquationOrAnUnknownType() {
        Model linear = over("x").plus("x", -1, "p", "x(t-tau)");
        assertEquals(
                Optional.of("degenerate"),
                describe(linear, Math.PI / 2, WRIGHT_HOPF).text("normalForm.criticality"));
        assertEquals(
                0,
                provider.leadingCoefficient(request(linear, Math.PI / 2, WRIGHT_HOPF, Optional.empty()))
                        .sign());
        assertEquals(Event.of("unheard-of"), describe(WRIGHT, 1, Event.of("unheard-of")));
    }
}
