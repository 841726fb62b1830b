package org.lagfold.api.simulation;

/** A vector polynomial in {@code s = (t - start) / length}, as reusable storage. */
public final class Piece {
    private final int degree;
    private final double[] coefficients;
    private double start;
    private double length = 1;

    public Piece(int dimension, int degree) {
        this.degree = degree;
        coefficients = new double[dimension * (degree + 1)];
    }

    public int degree() {
        return degree;
    }

    public double start() {
        return start;
    }

    public double length() {
        return length;
    }

    /** Moves it to another interval, with the same coefficients. */
    public void place(double start, double length) {
        this.start = start;
        this.length = length;
    }

    public double coefficient(int component, int power) {
        return coefficients[component * (degree + 1) + power];
    }

    public void set(int component, int power, double coefficient) {
        coefficients[component * (degree + 1) + power] = coefficient;
    }

    /** The s of a time. */
    public double fraction(double t) {
        return (t - start) / length;
    }

    public double value(int component, double s) {
        int first = component * (degree + 1);
        double sum = coefficients[first + degree];
        for (int k = degree - 1; k >= 0; k--) {
            sum = sum * s + coefficients[first + k];
        }
        return sum;
    }

    /** The derivative in time at s. */
    public double slope(int component, double s) {
        int first = component * (degree + 1);
        double sum = 0;
        for (int k = degree; k >= 1; k--) {
            sum = sum * s + k * coefficients[first + k];
        }
        return sum / length;
    }

    /** Becomes the same function of time as another piece of its shape, written for a new interval. */
    public void assign(Piece other, double newStart, double newLength) {
        double shift = other.fraction(newStart);
        double ratio = newLength / other.length;
        System.arraycopy(other.coefficients, 0, coefficients, 0, coefficients.length);
        for (int first = 0; first < coefficients.length; first += degree + 1) {
            double power = 1;
            for (int k = 0; k <= degree; k++) {
                for (int m = degree - 1; shift != 0 && m >= k; m--) {
                    coefficients[first + m] += shift * coefficients[first + m + 1];
                }
                coefficients[first + k] *= power;
                power *= ratio;
            }
        }
        place(newStart, newLength);
    }
}
