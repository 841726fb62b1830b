package org.lagfold.normalforms;

import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Quotient;
import org.lagfold.numerics.series.Monomials;
import org.lagfold.numerics.series.Series;

/**
 * How the speed of a rotating frame changes along a centre manifold: there the state is {@code exp(A angle) h(z)}, and
 * the angle's derivative is a series in z. Only monomials that do not oscillate enter it, since the others can turn h
 * itself. Without a frame it is nothing.
 */
final class Drift {
    private final NormalForms.Request request;
    private final Optional<double[]> direction;
    private Series speed;

    Drift(NormalForms.Request request, Monomials basis) {
        this.request = request;
        direction = Quotient.direction(request.linear());
        speed = basis.constant(0);
    }

    boolean exists() {
        return direction.isPresent();
    }

    /** Takes a vector of the {@link Quotient}, keeps its part along the trivial vector, and returns the rest. */
    Complex[] absorb(int monomial, Complex[] x) {
        return direction
                .map(a -> {
                    LinearDde.Trivial trivial = request.linear().trivial().orElseThrow();
                    Complex part = IntStream.range(0, a.length)
                            .mapToObj(i -> x[i].times(a[i]))
                            .reduce(Complex.ZERO, Complex::plus);
                    speed = speed.plus(monomial, part.times(trivial.rate() / Vectors.norm(trivial.vector())));
                    return IntStream.range(0, a.length)
                            .mapToObj(i -> x[i].minus(part.times(a[i])))
                            .toArray(Complex[]::new);
                })
                .orElse(x);
    }

    /** Adds what the turning contributes to the derivative of a state in time. */
    void addTurning(Series[] state, Series[] derivative) {
        if (exists()) {
            request.model()
                    .frame()
                    .orElseThrow()
                    .generator()
                    .forEach(a -> derivative[a.row()] = derivative[a.row()].plus(
                            speed.times(state[a.column()]).times(a.value())));
        }
    }

    /** The parameters with the frame's speed at a point of the series' variables. */
    NamedValues applied(NamedValues parameters, Complex[] point) {
        return request.model()
                .frame()
                .map(frame -> parameters.with(
                        frame.speed(),
                        parameters.get(frame.speed()) + speed.at(point).re()))
                .orElse(parameters);
    }
}
