package org.lagfold.systems.orbits;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.Context;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.systems.Roots;

/** The Floquet multipliers of an orbit. */
public final class Multipliers {
    static final String CROSSES_JUMP =
            "the orbit crosses a jump of the equations, which continuation cannot resolve; smooth the jump, as by tanh(k*x) for sign(x), or use a simulation";

    private Multipliers() {}

    /** Those of a forced orbit, or of one with an amplitude, whose derivative is then the trivial eigenfunction. */
    public static Spectrum of(
            Family family,
            double[] parameters,
            PeriodicFunction loop,
            double period,
            double[] scales,
            double resolution) {
        Context context = family.context();
        Variational equation = new Variational(family.f(), parameters, loop, period);
        if (equation.crossesJump(scales)) {
            return Spectrum.unavailable(Spectrum.Kind.MULTIPLIERS, CROSSES_JUMP);
        }
        if (equation.mass().isEmpty() && equation.delays() == 0) {
            return Spectrum.unavailable(Spectrum.Kind.MULTIPLIERS, Roots.NO_DYNAMICS);
        }
        Spectrum spectrum = context.chosen(Floquet.class)
                .multipliers(new Floquet.Request(
                        equation,
                        loop.mesh(),
                        Stream.concat(
                                        Stream.of(loop.derivative())
                                                .filter(speed ->
                                                        family.locking().isEmpty()),
                                        loop.turning(family.f().model()).stream())
                                .map(PeriodicFunction::values)
                                .toList(),
                        scales,
                        resolution,
                        context));
        return spectrum.doubt()
                .flatMap(doubt -> nearlyExtinct(loop)
                        .map(c -> doubt + ". Also, "
                                + family.f().model().variables().get(c)
                                + " falls almost to zero; if it is a positive quantity, the period may"
                                + " be wrong too, so write the equations for its logarithm"))
                .map(doubt -> Spectrum.unavailable(spectrum.kind(), doubt))
                .orElse(spectrum);
    }

    /** A variable whose minimum is, for the mesh, zero. */
    private static Optional<Integer> nearlyExtinct(PeriodicFunction loop) {
        double[] sizes = loop.sizes();
        return IntStream.range(0, loop.n())
                .boxed()
                .filter(c -> sizes[c] > 0
                        && Math.abs(DoubleStream.of(loop.samples(c)).min().orElseThrow()) < 1e-9 * sizes[c])
                .findFirst();
    }

    /** Their limits at a Hopf point: {@code exp(lambda T)} for each root, with one 1 for the critical pair. */
    static Spectrum atHopf(Family family, double[] parameters, double[] state, double period, double[] scales) {
        Context context = family.context();
        family.f().setParameters(parameters);
        LinearDde linear = family.f().linearization(state, family.delays().noise());
        Spectrum roots = Roots.of(linear, scales, Optional.empty(), context);
        if (!roots.trusted()) {
            return Spectrum.unavailable(Spectrum.Kind.MULTIPLIERS, roots.doubt().orElseThrow());
        }
        Complex critical = new Complex(0, 2 * Math.PI / period);
        List<Eigenvalue> others =
                roots.without(List.of(critical, critical.conjugate())).eigenvalues();
        List<Eigenvalue> multipliers = new ArrayList<>(List.of(new Eigenvalue(Complex.ONE, 0)));
        for (Eigenvalue root : others) {
            Complex mu = root.value().times(period).exp();
            multipliers.add(new Eigenvalue(mu, mu.abs() * (period * root.error() + context.tolerance())));
        }
        if (multipliers.stream().anyMatch(mu -> !Double.isFinite(mu.error()))) {
            return Spectrum.unavailable(
                    Spectrum.Kind.MULTIPLIERS, "the orbit is so unstable that a multiplier overflows");
        }
        double floor = roots.floor() == Double.NEGATIVE_INFINITY ? roots.floor() : Math.expm1(roots.floor() * period);
        return new Spectrum(Spectrum.Kind.MULTIPLIERS, multipliers, floor, OptionalDouble.empty(), Optional.empty());
    }
}
