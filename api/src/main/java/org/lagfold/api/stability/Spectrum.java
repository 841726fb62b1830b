package org.lagfold.api.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.lagfold.api.Complex;

/**
 * The leading characteristic roots or Floquet multipliers of a solution.
 *
 * @param eigenvalues by falling growth, each as often as its multiplicity, and both members of a complex pair
 * @param floor no eigenvalue with a larger {@link Kind#growth} is missing; negative infinity if none is missing at all
 * @param essential for a neutral equation, the growth at which infinitely many eigenvalues accumulate
 * @param doubt why the list cannot be trusted or does not exist; then no bifurcation is read from it
 */
public record Spectrum(
        Kind kind, List<Eigenvalue> eigenvalues, double floor, OptionalDouble essential, Optional<String> doubt) {

    /** Which plane the eigenvalues lie in. */
    public enum Kind {
        /** Critical on the imaginary axis. */
        ROOTS,
        /** Critical on the unit circle. */
        MULTIPLIERS;

        /** The signed distance from the critical line, positive on its unstable side. */
        public double growth(Complex z) {
            return this == ROOTS ? z.re() : z.abs() - 1;
        }

        /** The eigenvalue that is critical at a fold. */
        public Complex neutral() {
            return this == ROOTS ? Complex.ZERO : Complex.ONE;
        }
    }

    /** Sorts the eigenvalues. */
    public Spectrum {
        eigenvalues = eigenvalues.stream()
                .sorted(Comparator.comparingDouble((Eigenvalue e) -> -kind.growth(e.value()))
                        .thenComparingDouble(e -> -e.value().im()))
                .toList();
    }

    /** No eigenvalues at all, for the reason given. */
    public static Spectrum unavailable(Kind kind, String reason) {
        return new Spectrum(kind, List.of(), Double.POSITIVE_INFINITY, OptionalDouble.empty(), Optional.of(reason));
    }

    /** With further eigenvalues, unless there is no list. */
    public Spectrum with(List<Eigenvalue> more) {
        return floor == Double.POSITIVE_INFINITY
                ? this
                : new Spectrum(
                        kind, Stream.concat(eigenvalues.stream(), more.stream()).toList(), floor, essential, doubt);
    }

    /** Without the eigenvalue nearest to each of these values. */
    public Spectrum without(List<Complex> values) {
        List<Eigenvalue> rest = new ArrayList<>(eigenvalues);
        for (Complex value : values) {
            rest.stream()
                    .min(Comparator.comparingDouble(e -> e.value().minus(value).abs()))
                    .ifPresent(rest::remove);
        }
        return new Spectrum(kind, rest, floor, essential, doubt);
    }

    public boolean trusted() {
        return doubt.isEmpty();
    }

    /** 1 if the eigenvalue is unstable, -1 if it is stable, and 0 if it is critical to within its error. */
    public int side(Eigenvalue eigenvalue) {
        double growth = kind.growth(eigenvalue.value());
        return Math.abs(growth) <= eigenvalue.error() ? 0 : growth > 0 ? 1 : -1;
    }

    /** The number of eigenvalues strictly beyond the critical line, unless the list is in doubt. */
    public OptionalInt unstable() {
        return trusted()
                ? OptionalInt.of(
                        (int) eigenvalues.stream().filter(e -> side(e) > 0).count())
                : OptionalInt.empty();
    }
}
