package org.lagfold.api;

/** A complex number. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);

    public Complex plus(Complex z) {
        return new Complex(re + z.re, im + z.im);
    }

    public Complex minus(Complex z) {
        return new Complex(re - z.re, im - z.im);
    }

    public Complex times(double x) {
        return new Complex(re * x, im * x);
    }

    public Complex times(Complex z) {
        return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
    }

    public Complex over(Complex z) {
        double size = z.abs();
        return times(new Complex(z.re / size, -z.im / size)).times(1 / size);
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    public Complex exp() {
        return new Complex(Math.cos(im), Math.sin(im)).times(Math.exp(re));
    }

    public double abs() {
        double square = re * re + im * im;
        // The careful way is many times slower.
        return 1e-290 < square && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
    }

    /** The argument, in [-pi, pi]. */
    public double arg() {
        return Math.atan2(im, re);
    }
}
