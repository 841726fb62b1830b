package org.lagfold.normalforms;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Model;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.result.Value;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.model.text.TextModel;
import org.lagfold.numerics.Vectors;

/** A normal form is given where its conditions hold, and the true reason where they fail. All values are closed forms. */
class ConditionsTest {
    private static final NormalForms FORMS = new SeriesNormalForms();
    private static final Event FOLD = Event.of(Types.FOLD);
    private static final Event TAKENS = Event.of(Types.BOGDANOV_TAKENS);

    /** At the point where every variable and the free parameter p equal the offset. Any algebraic unknown is s. */
    private static NormalForms.Request request(String equations, Event event, double offset) {
        NamedValues parameters = new NamedValues(List.of("p"), offset);
        Model model = TextModel.compile(equations, parameters, List.of("s"));
        double[] ones = Vectors.ones(model.variables().size());
        NamedValues state = new NamedValues(model.variables(), Vectors.times(offset, ones));
        return new NormalForms.Request(
                model,
                new Equilibrium(parameters, state),
                LinearDde.at(model, state, parameters),
                event,
                List.of(new FreeParameter("p", new Range(-1, 1))),
                ones,
                Optional.empty());
    }

    private static Event describe(String equations, Event event) {
        return FORMS.describe(request(equations, event, 0));
    }

    private static Event hopf(double frequency) {
        return Event.of(Types.HOPF).with(Types.FREQUENCY, frequency);
    }

    private static Event hopfHopf(double second) {
        return Event.of(Types.HOPF_HOPF).with(Types.FREQUENCIES, new Value.Reals(List.of(1.0, second)));
    }

    /** The equations of {@code x + iy} for a frequency and a growth rate. */
    private static String focus(String x, String y, double frequency, String growth) {
        return "X' = (G)*X - W*Y\nY' = (G)*Y + W*X\n"
                .replace("W", Double.toString(frequency))
                .replace("X", x)
                .replace("Y", y)
                .replace("G", growth);
    }

    private static void assertCoefficient(double exact, Event event, String name) {
        assertEquals(1, event.number("normalForm." + name).orElse(Double.NaN) / exact, 1e-6, event::toString);
    }

    private static void assertNote(String part, Event event) {
        assertTrue(event.text(Event.NOTE).orElse("").contains(part), event::toString);
    }

    private static void assertWithheld(String reason, Event event) {
        assertNote(reason, event);
        assertTrue(
                event.fields().keySet().stream()
                        .noneMatch(key -> key.startsWith("normalForm.")
                                && event.number(key).isPresent()),
                event::toString);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-17, -1e-10})
    void aFoldOfAConstraintHasNoZeroRoot(double offset) {
        for (String equations :
                List.of("0 = p - s^2", "x' = -x + s\n0 = p - s^2", "x' = -x(t-1) + s\ny' = 1e8*(x - y)\n0 = p - s^2")) {
            NormalForms.Request request = request(equations, FOLD, offset);
            assertWithheld("no isolated characteristic root lies at zero", FORMS.describe(request));
            assertEquals(Double.NaN, FORMS.leadingCoefficient(request).value());
            assertEquals(List.of(), FORMS.predictors(request));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-10})
    void aTrueFoldKeepsItsFormInAnyUnitOfTime(double offset) {
        assertCoefficient(-1e9, FORMS.describe(request("x' = 1e9*(p - x^2)", FOLD, offset)), "b");
        assertCoefficient(-1, FORMS.describe(request("x' = s\n0 = p - x^2 - s", FOLD, offset)), "b");
    }

    @Test
    void aFastVariableNeitherMakesTheRootMultipleNorItsCoefficientsVanish() {
        assertCoefficient(-1, describe("x' = p - x^2 + x^3\ny' = -y\nw' = 1e8*(x^2 - w)", FOLD), "b");
        Event takens = describe("x' = y\ny' = p + 2*x^2 - 3*x*y + x^2*y\nw' = 1e6*(x^2 - w)", TAKENS);
        assertCoefficient(2, takens, "a");
        assertCoefficient(-3, takens, "b");
        assertNote("leave the fold curve", takens);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-16, 1e-11})
    void twoEigenvectorsAreNoJordanBlock(double offset) {
        for (String rest : List.of("", "\nw' = x + y - w(t-1)")) {
            String equations = "x' = p - x^2 + y^2\ny' = (p + x)*y - y^3" + rest;
            assertWithheld("two eigenvectors", FORMS.describe(request(equations, TAKENS, offset)));
            assertWithheld("root is multiple", FORMS.describe(request(equations, FOLD, offset)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-14, 1e-12, -1e-10})
    void aSmallErrorInANilpotentMatrixIsNotMagnified(double offset) {
        Event takens = FORMS.describe(request("x' = y\ny' = p + 2*x^2 - 3*x*y", TAKENS, offset));
        assertCoefficient(2, takens, "a");
        assertCoefficient(-3, takens, "b");
    }

    @Test
    void aWrongLabelGetsNoNormalForm() {
        assertWithheld("not exactly double", describe("x' = p - x^2\ny' = -y", TAKENS));
        assertWithheld("not exactly double", describe("x' = y\ny' = w\nw' = p + x^2", TAKENS));
        assertWithheld("no isolated", describe("x' = p - x - x^2", FOLD));
        assertWithheld("imaginary axis", describe(focus("x", "y", 2, "p - x^2"), hopf(1)));
        assertNote("no cusp", describe("x' = p - x^2 + x^3", Event.of(Types.CUSP)));
        assertNote(
                "ordinary Hopf point",
                describe(
                        focus("x", "y", 1, "p - x^2"),
                        Event.of(Types.GENERALIZED_HOPF).with(Types.FREQUENCY, 1)));
    }

    @Test
    void aSymmetryRemovesTheQuadraticTerms() {
        assertWithheld("a vanishes", FORMS.describe(request("x' = y\ny' = p*x - x^3 - x^2*y", TAKENS, 1e-12)));
        Event pitchfork = FORMS.describe(request("x' = p*x - x*y\ny' = x^2 - y", Event.of(Types.BRANCH_POINT), 1e-10));
        assertEquals(Optional.of(Types.PITCHFORK), pitchfork.text(Types.KIND));
    }

    /** For {@code x' = -x - b x(t-tau) + x^3}, whose root near {@code 3iw} is in resonance to about {@code 1/tau^2}. */
    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e4, 1e5})
    void aLongDelayIsNoResonance(double tau) {
        double w = 0;
        for (int k = 0; k < 20; k++) {
            w = (Math.PI - Math.atan(w)) / tau;
        }
        Event point = describe("x' = -x - (%s + p)*x(t - %s) + x^3".formatted(Math.hypot(1, w), tau), hopf(w));
        Complex slope = new Complex(1 + tau, tau * w);
        assertCoefficient(new Complex(3, 0).over(slope).re() / w, point, "l1");
        assertEquals(Optional.of("subcritical"), point.text("normalForm.criticality"));
        assertTrue(point.number("normalForm.l2").isPresent(), point::toString);
    }

    @Test
    void aResonanceWithholdsOnlyWhatDependsOnIt() {
        String critical = focus("x", "y", 1, "p - x^2 - y^2 + (x^2 + y^2)^2");
        assertWithheld("resonance, at the frequency 2", describe(critical + focus("u", "v", 2, "0"), hopf(1)));
        Event third = describe(critical + "u' = -3*v + x^3\nv' = 3*u", hopf(1));
        assertCoefficient(-2, third, "l1");
        assertEquals(Optional.of("supercritical"), third.text("normalForm.criticality"));
        assertNote("There is no l2, because a further root is in resonance", third);
        assertCoefficient(4, describe(critical + focus("u", "v", 4, "0"), hopf(1)), "l2");
        assertWithheld("further root at zero", describe(critical + "u' = x^2", hopf(1)));
        assertWithheld("root is multiple", describe(critical + focus("u", "v", 1, "p"), hopf(1)));
    }

    @Test
    void aVariableThatDoesNotActBackChangesNoCriticality() {
        String observer = "w' = -w + 1e7*x^2";
        Event point = describe(focus("x", "y", 1, "p - x^2 - y^2") + observer, hopf(1));
        assertEquals(Optional.of("supercritical"), point.text("normalForm.criticality"));
        Event linear = describe(focus("x", "y", 1, "p") + observer + " + 5*x + x^3", hopf(1));
        assertEquals(Optional.of("degenerate"), linear.text("normalForm.criticality"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x' = y\ny' = -x + p*(1 - x^2)*y",
                "x' = y\ny' = -x + x^2",
                "x' = -y*(1 + x)\ny' = x*(1 + y)",
                "u = y + x^2\nx' = -u\ny' = x + 2*x*u"
            })
    void aCentreIsDegenerate(String equations) {
        Event point = FORMS.describe(request(equations, hopf(1), 1e-14));
        assertEquals(Optional.of("degenerate"), point.text("normalForm.criticality"), point::toString);
    }

    private static String twoFoci(double frequency, double unit, double coupling) {
        return "r = x^2 + y^2\nR = (u^2 + v^2)*%s^2\n".formatted(unit)
                + focus("x", "y", 1, "p - r - 3*%s*R".formatted(coupling))
                + focus("u", "v", frequency, "p - 2*R - %s*r".formatted(coupling));
    }

    @ParameterizedTest
    @CsvSource({
        "1.7, 1e-6, 1, I of the simple",
        "1.7, 1e6, 1, I of the simple",
        "1.7, 1, 1e-11, II of the simple",
        "1.0000001, 1, 1, I of the simple",
        "3.0000001, 1, 1, I of the simple",
        "1e5, 1e-3, 1, I of the simple"
    })
    void hopfHopfPointsWithUnlikeUnitsWeakCouplingOrCloseFrequencies(
            double frequency, double unit, double coupling, String subcase) {
        Event point = describe(twoFoci(frequency, unit, coupling) + "w' = -w + 1e6*x*u", hopfHopf(frequency));
        assertCoefficient(1.5 * coupling, point, "theta");
        assertCoefficient(coupling, point, "delta");
        assertNote("Subcase " + subcase, point);
    }

    @Test
    void aHopfHopfPointNamesTheConditionThatFails() {
        assertWithheld("resonance", describe(twoFoci(2, 1, 1), hopfHopf(2)));
        assertWithheld("resonance", describe(twoFoci(3, 1, 1), hopfHopf(3)));
        assertWithheld("l1 vanishes for the faster mode", describe(twoFoci(1.7, 0, 1), hopfHopf(1.7)));
        String oneWay = focus("x", "y", 1, "p - x^2") + focus("u", "v", 1.7, "p - u^2 - x^2");
        assertNote("generic: theta vanishes", describe(oneWay, hopfHopf(1.7)));
    }

    @Test
    void aZeroHopfPointWithUnlikeUnits() {
        Event point = describe(
                "u' = p + 2*u^2 + 1e-12*(x^2 + y^2)\n" + focus("x", "y", 2, "-3*u"),
                Event.of(Types.ZERO_HOPF).with(Types.FREQUENCY, 2));
        assertCoefficient(4e-12, point, "s");
        assertNote("a torus curve leaves", point);
    }

    @Test
    void onlyAKinkIsCalledNotSmooth() {
        assertWithheld("not smooth", describe(focus("x", "y", 1, "p - abs(x)"), hopf(1)));
        assertWithheld("overflow", describe("x' = p + 1e200*x*y\ny' = 1e200*x^2 - y", FOLD));
    }
}
