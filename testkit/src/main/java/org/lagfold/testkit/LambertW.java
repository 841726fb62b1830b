package org.lagfold.testkit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;

/** The roots of {@code lambda = a + b exp(-lambda tau)}, which are {@code a + W_k(b tau exp(-a tau)) / tau}. */
public final class LambertW {
    private LambertW() {}

    /** The roots on the branches from {@code -branches} to {@code branches}, rightmost first. */
    public static List<Complex> roots(double a, Complex b, double tau, int branches) {
        Complex logZ = new Complex(Math.log(b.abs() * tau) - a * tau, b.arg());
        return IntStream.rangeClosed(-branches, branches)
                .mapToObj(k -> w(logZ, k).times(1 / tau).plus(new Complex(a, 0)))
                .sorted(Comparator.comparingDouble(z -> -z.re()))
                .toList();
    }

    private static Complex log(Complex z) {
        return new Complex(Math.log(z.abs()), z.arg());
    }

    /** Newton's method on {@code w = z exp(-w)}, from the series at the branch point, at zero or at infinity. */
    private static Complex w(Complex logZ, int k) {
        Complex z = logZ.exp();
        Complex shifted = logZ.plus(new Complex(0, 2 * Math.PI * k));
        Complex w = shifted.minus(log(shifted));
        if (k == 0 && z.abs() < 3) {
            w = z.abs() < 0.3 ? z : z.re() < 0 ? nearBranchPoint(z, 1) : log(z.plus(Complex.ONE));
        } else if (k * logZ.im() < 0
                && Math.abs(k) == 1
                && z.plus(new Complex(1 / Math.E, 0)).abs() < 0.3) {
            w = nearBranchPoint(z, -1);
        }
        for (int iteration = 0; iteration < 100; iteration++) {
            Complex right = logZ.minus(w).exp();
            w = w.minus(w.minus(right).over(Complex.ONE.plus(w.minus(right).abs() < 1 ? right : w)));
        }
        return w;
    }

    private static Complex nearBranchPoint(Complex z, int sign) {
        Complex p = log(z.times(2 * Math.E).plus(new Complex(2, 0)))
                .times(0.5)
                .exp()
                .times(sign);
        return p.minus(Complex.ONE).minus(p.times(p).times(1.0 / 3));
    }
}
