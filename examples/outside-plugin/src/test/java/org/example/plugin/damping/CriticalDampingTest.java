package org.example.plugin.damping;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.testkit.DefiningSystemContract;
import org.lagfold.testkit.LambertW;
import org.lagfold.testkit.PolynomialModel;

class CriticalDampingTest extends DefiningSystemContract {
    private static final List<String> PARAMETERS = List.of("a", "b", "tau");

    /** It has a double root where {@code b tau exp(a tau + 1) = 1}. */
    private static final Model SCALAR = PolynomialModel.of(List.of("x"), PARAMETERS)
            .plus("x", -1, "a", "x")
            .plus("x", -1, "b", "x(t-tau)")
            .plus("x", 1, "x", "x");

    /** A mass under delayed control, {@code x'' = -a x(t-tau) - b x'(t-tau)}. */
    private static final Model CONTROLLED = PolynomialModel.of(List.of("x", "v"), PARAMETERS)
            .plus("x", 1, "v")
            .plus("v", -1, "a", "x(t-tau)")
            .plus("v", -1, "b", "v(t-tau)");

    CriticalDampingTest() {
        super(new CriticalDamping());
    }

    @Override
    protected List<Example> examples() {
        Spectrum roots = new Spectrum(
                Spectrum.Kind.ROOTS,
                LambertW.roots(0, new Complex(-0.5, 0), 1, 3).stream()
                        .map(root -> new Eigenvalue(root, 1e-14))
                        .toList(),
                -3,
                OptionalDouble.empty(),
                Optional.empty());
        Spectrum unknown = Spectrum.unavailable(Spectrum.Kind.ROOTS, "they are not needed");
        double triple = Math.sqrt(2) - 2;
        return List.of(
                new Example(from(Event.MARK, SCALAR, 0, 0.5, roots, Map.of()), CriticalDampingTest::scalar),
                new Example(
                        from(
                                CriticalDamping.TRIPLE_ROOT,
                                CONTROLLED,
                                position(triple),
                                velocity(triple),
                                unknown,
                                Map.of(CriticalDamping.ROOT, triple)),
                        CriticalDampingTest::controlled));
    }

    /** From the zero solution, with the delay 1. */
    private DefiningSystem.Request from(
            String type, Model model, double a, double b, Spectrum roots, Map<String, Double> fields) {
        NamedValues parameters = new NamedValues(PARAMETERS, a, b, 1);
        NamedValues zero =
                new NamedValues(model.variables(), new double[model.variables().size()]);
        Point point = new Point(new Equilibrium(parameters, zero), roots, fields, List.of(Event.of(type)));
        List<FreeParameter> free =
                List.of(new FreeParameter("a", new Range(-2, 2)), new FreeParameter("b", new Range(0, 3)));
        return new DefiningSystem.Request(
                model,
                Optional.empty(),
                new Origin.Found(point, Event.of(type), List.of("b")),
                parameters,
                free,
                context());
    }

    private static double scalar(Solution at) {
        return at.parameters().get("b") * Math.exp(at.parameters().get("a") + 1) - 1;
    }

    /** The gain a that gives the mass this double root. */
    private static double position(double root) {
        return root * root * (1 + root) * Math.exp(root);
    }

    /** Likewise, b. */
    private static double velocity(double root) {
        return -root * (2 + root) * Math.exp(root);
    }

    /** The ratio of the gains leaves a quadratic equation for the root; the curve has an arm for each solution. */
    private static double controlled(Solution at) {
        double a = at.parameters().get("a");
        double b = at.parameters().get("b");
        double spread = Math.sqrt(Math.max(0, (a + b) * (a + b) - 8 * a * b));
        return Math.min(
                Math.abs(position((-a - b + spread) / (2 * b)) - a),
                Math.abs(position((-a - b - spread) / (2 * b)) - a));
    }
}
