package org.lagfold.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.lagfold.api.Complex;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/**
 * The oscillator {@code z' = (lam + i) z - (1 + i g) |z|^2 z + K z(t - tau - c |z|^2)}. Its orbits are circles
 * {@code r exp(i w t)}, and in their own frame they are equilibria, so all about them follows from scalar equations.
 */
record StuartLandau(double tau, double c) {
    static final double G = -2;
    static final double K = 0.3;

    static final String EQUATIONS = """
            x' = lam*x - y - r2*(x + 2*y) + 0.3*x(t - tau - c*r2)
            y' = lam*y + x - r2*(y - 2*x) + 0.3*y(t - tau - c*r2)
            """;

    /** The model, with {@code r2} defined by the given statement. */
    StudyBuilder study(String definition, double lam) {
        return Runs.model(definition + "\n" + EQUATIONS, "lam=" + lam + " tau=" + tau + " c=" + c);
    }

    StudyBuilder study(double lam) {
        return study("r2 = x^2 + y^2", lam);
    }

    double radiusSquared(double w) {
        double r2 = 0;
        for (int k = 0; k < 200; k++) {
            r2 = (1 - w - K * Math.sin(w * (tau + c * r2))) / G;
        }
        return r2;
    }

    private Complex feedback(double w) {
        return new Complex(0, w * (tau + c * radiusSquared(w))).exp().times(K);
    }

    double lam(double w) {
        return radiusSquared(w) - feedback(w).re();
    }

    /** Its zeros s, but for s = 0, give the multipliers {@code exp(2 pi s / w)}. */
    Complex characteristic(double w, Complex s) {
        double r2 = radiusSquared(w);
        Complex k = feedback(w);
        Complex e = s.times(-(tau + c * r2)).exp().minus(Complex.ONE);
        Complex own = s.minus(e.times(k.re()));
        Complex cross = e.times(k.im());
        Complex radial = own.plus(new Complex(2 * r2 * (1 + c * w * k.im()), 0));
        Complex shear = cross.plus(new Complex(2 * r2 * (G + c * w * k.re()), 0));
        return radial.times(own).plus(cross.times(shear));
    }

    /** All multipliers above 0.2 in modulus, from a grid of starts. */
    List<Complex> multipliers(double w) {
        List<Complex> exponents = new ArrayList<>(List.of(Complex.ZERO));
        for (int k = -300; k <= 300; k++) {
            Function<double[], Complex> f = s -> characteristic(w, new Complex(s[0], s[1]));
            double[] root = solve(f, 0.3 * (k % 3), 0.02 * k);
            Complex s = new Complex(root[0], root[1]);
            if (f.apply(root).abs() < 1e-11
                    && exponents.stream().allMatch(z -> z.minus(s).abs() > 1e-6)) {
                exponents.add(s);
            }
        }
        return exponents.stream()
                .skip(1)
                .map(s -> s.times(2 * Math.PI / w).exp())
                .filter(mu -> mu.abs() > 0.2)
                .toList();
    }

    /** The frequency of the orbit at a fold, where {@code dlam/dw = 0}; for a constant delay. */
    double fold(double near) {
        return solve(
                v -> new Complex((-1 - K * tau * Math.cos(v[0] * tau)) / G + K * tau * Math.sin(v[0] * tau), v[1]),
                near,
                0)[0];
    }

    /** The frequencies of the orbit and of its modulation at a torus point. */
    double[] torus(double nearFrequency, double nearModulation) {
        return solve(v -> characteristic(v[0], new Complex(0, v[1])), nearFrequency, nearModulation);
    }

    /** Newton's method for two real unknowns, with differences for the Jacobian. */
    private static double[] solve(Function<double[], Complex> f, double first, double second) {
        double u = first;
        double v = second;
        for (int k = 0; k < 40; k++) {
            Complex value = f.apply(new double[] {u, v});
            Complex byU = f.apply(new double[] {u + 1e-7, v}).minus(value).times(1e7);
            Complex byV = f.apply(new double[] {u, v + 1e-7}).minus(value).times(1e7);
            double determinant = byU.re() * byV.im() - byV.re() * byU.im();
            u -= (value.re() * byV.im() - byV.re() * value.im()) / determinant;
            v -= (byU.re() * value.im() - value.re() * byU.im()) / determinant;
        }
        return new double[] {u, v};
    }

    /** A step that starts near the orbit of a frequency, where {@code lam} must be {@link #lam}. */
    Step guess(double w) {
        double r = (1 + 0.1 / (3 + tau)) * Math.sqrt(radiusSquared(w));
        double period = (1 + 0.01 / (3 + tau)) * 2 * Math.PI / w;
        return Runs.orbits()
                .guess("x", t -> r * Math.cos(2 * Math.PI * t / period))
                .guess("y", t -> r * Math.sin(2 * Math.PI * t / period))
                .period(period);
    }
}
