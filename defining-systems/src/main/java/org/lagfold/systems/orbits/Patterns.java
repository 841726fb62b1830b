package org.lagfold.systems.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.continuation.Symmetry;

/**
 * Splits an eigenvector into eigenvectors of a symmetry R. If each of those is simple, the equivariant Hopf theorem
 * gives it a branch of orbits that R shifts in time (Golubitsky and Stewart, 1985).
 */
final class Patterns {
    private Patterns() {}

    /** The parts that are more than rounding, each of length 1. The vector must have no special direction. */
    static List<Complex[]> of(Complex[] q, Symmetry symmetry) {
        int m = symmetry.order();
        List<double[]> re = Stream.iterate(Stream.of(q).mapToDouble(Complex::re).toArray(), symmetry.map())
                .limit(m)
                .toList();
        List<double[]> im = Stream.iterate(Stream.of(q).mapToDouble(Complex::im).toArray(), symmetry.map())
                .limit(m)
                .toList();
        List<Complex[]> parts = new ArrayList<>();
        for (int k = 0; k < m; k++) {
            Complex[] part = new Complex[q.length];
            Arrays.fill(part, Complex.ZERO);
            for (int j = 0; j < m; j++) {
                Complex weight = new Complex(0, -2 * Math.PI * j * k / m).exp().times(1.0 / m);
                for (int i = 0; i < q.length; i++) {
                    part[i] = part[i].plus(weight.times(new Complex(re.get(j)[i], im.get(j)[i])));
                }
            }
            double length = Stream.of(part).mapToDouble(Complex::abs).reduce(0, Math::hypot);
            if (length > 1e-5) {
                parts.add(Stream.of(part).map(entry -> entry.times(1 / length)).toArray(Complex[]::new));
            }
        }
        return parts;
    }
}
