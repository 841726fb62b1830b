package org.lagfold.normalforms;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Prediction;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;

/** A fold, branch point or cusp: {@code z' = b z^2 + c z^3}. */
record ZeroRootForm(NormalForms.Request request, CharacteristicMatrix matrix) implements Form {
    private Reduction reduce(List<FreeParameter> free) {
        List<Mode> modes = request.direction()
                .map(direction -> List.of(Mode.real(matrix, direction, request.scales())))
                .orElseGet(() -> Mode.semisimple(matrix, true, List.of()));
        return new Reduction(request, matrix, modes, free, 3);
    }

    private CriticalRoots requireRoot() {
        return CriticalRoots.at(request, matrix, true, List.of());
    }

    Measure leadingCoefficient() {
        // Only an algebraic equation can be singular without a root at zero.
        if (request.linear().mass().stream().map(MatrixEntry::row).distinct().count()
                < request.linear().dimension()) {
            requireRoot();
        }
        Reduction form = reduce(List.of());
        Measure b = quadratic(form);
        if (!request.event().text(Types.KIND).equals(Optional.of(Types.PITCHFORK))) {
            return b;
        }
        return new Measure(
                Math.abs(b.value()) <= 100 * b.noise() ? form.coefficient(0, 3).re() : Double.NaN,
                1e-10 * form.roughness() * form.rate() * (form.curvature(3) + Math.pow(form.curvature(2), 2)));
    }

    /** An error in the equilibrium shows in b through the cubic term. */
    private static Measure quadratic(Reduction form) {
        return new Measure(
                form.coefficient(0, 2).re(),
                1e-9 * form.roughness() * (Math.sqrt(form.largest(3) * form.rate()) + form.curvature(2) * form.rate()));
    }

    @Override
    public Event describe(Event event) {
        CriticalRoots roots = requireRoot();
        Reduction form = reduce(request.free()).checked(roots);
        Measure b = quadratic(form);
        double c = form.coefficient(0, 3).re();
        Event described = event.with(COEFFICIENT + "b", b.value()).with(COEFFICIENT + "c", c);
        // A located point's error is above the noise of a point on a curve.
        double length = 1 / Vectors.scaledMax(matrix.nearZero().realNullVector(), request.scales());
        double noise = 100 * b.noise() + 1e-10 * form.rate() / length;
        boolean cusp = event.type().equals(Types.CUSP);
        if (cusp && Math.abs(b.value()) > 1e4 * noise) {
            return described.with(Event.NOTE, "The coefficient b does not vanish, so this is no cusp.");
        }
        // That noise grows with the fastest rate and the largest unit, so each coefficient also faces its own terms.
        boolean quadratic = !cusp && (Math.abs(b.value()) > noise || form.standsOut(0, 2));
        boolean cubic = Math.abs(c)
                > 1e-9 * form.roughness() * form.rate() / (length * length)
                        + form.measureAtPoint(1e-7 * form.roughness(), 0, 3).noise();
        boolean persists =
                !request.free().isEmpty() && form.drift(0) < 1e-6 * form.rate() * length && !form.isPushed(0);
        if (!cubic && persists && cusp) {
            return event.with(
                    Event.NOTE,
                    "A fold curve meets a curve of pitchforks, which change their criticality here: b and c both vanish.");
        }
        if (!quadratic && !cubic) {
            throw new Degenerate("the quadratic and the cubic coefficient both vanish");
        }
        if (event.type().equals(Types.BRANCH_POINT)) {
            return described.with(Types.KIND, quadratic ? "transcritical" : Types.PITCHFORK);
        }
        if (!cusp) {
            return described;
        }
        String middle = c < 0
                ? "the outer two attract along the critical direction"
                : "the middle one attracts along the critical direction";
        return described.with(
                Event.NOTE,
                persists
                        ? "A fold curve touches a curve of transcritical branch points, which are a pitchfork here."
                        : "Two fold curves meet in a cusp. Between them are three equilibria, of which " + middle
                                + ".");
    }

    /** At a branch point, the two curves of equilibria, along the lines on which the quadratic terms vanish. */
    @Override
    public List<Predictor> predictors() {
        if (request.free().size() != 1) {
            return List.of();
        }
        CriticalRoots roots = requireRoot();
        Reduction form = reduce(request.free()).checked(roots);
        double mixed = form.coefficient(0, 1, 1).re();
        double b = form.coefficient(0, 2).re();
        double onParameter = form.coefficient(0, 0, 2).re();
        double discriminant = mixed * mixed - 4 * b * onParameter;
        // The size of z at which the nonlinear terms match the parameter's effect.
        double unit =
                Math.min(Math.sqrt(discriminant) / Math.abs(b), Math.sqrt(Math.sqrt(discriminant) / form.largest(3)));
        if (!(discriminant > 0 && Double.isFinite(unit) && form.drift(0) < 1e-6 * Math.sqrt(discriminant) * unit)) {
            return List.of();
        }
        double larger = -(mixed + Math.copySign(Math.sqrt(discriminant), mixed)) / 2;
        return List.of(branch(form, unit, larger / unit, b), branch(form, unit, onParameter / unit, larger));
    }

    private static Predictor branch(Reduction form, double unit, double alongMode, double alongParameter) {
        double u = alongMode / Math.hypot(alongMode, alongParameter);
        double v = alongParameter / Math.hypot(alongMode, alongParameter);
        return new Predictor("equilibria", size -> {
            DoubleFunction<Complex[]> aside =
                    w -> form.point(new double[] {size * (v + w * u)}, unit * size * (u - w * v));
            // The drift is rounding, but would swamp the quadratic terms of a small size.
            Function<Complex[], Complex> flow = point ->
                    form.flow(0).at(point).minus(form.coefficient(0, 0, 1).times(point[1]));
            return Amplitudes.solve(
                            w -> new double[] {flow.apply(aside.apply(w[0])).re()}, 1)
                    .map(w -> aside.apply(w[0]))
                    .map(point -> new Prediction.Steady(form.parameters(point), form.namedState(point)));
        });
    }
}
