package org.lagfold.continuation.spectral;

import java.util.ArrayList;
import java.util.List;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** Eigenvalues that their errors do not tell apart, as one. Their mean is accurate even if each is not. */
public record DistinctEigenvalue(Eigenvalue mean, int multiplicity) {
    /** Whether two may be the same number. An error is an estimate, so twice as much is allowed. */
    public static boolean coincide(Eigenvalue a, Eigenvalue b) {
        return a.value().minus(b.value()).abs() <= 2 * (a.error() + b.error());
    }

    static List<DistinctEigenvalue> of(Spectrum spectrum) {
        List<List<Eigenvalue>> groups = new ArrayList<>();
        for (Eigenvalue eigenvalue : spectrum.eigenvalues()) {
            groups.stream()
                    .filter(group -> coincide(group.get(0), eigenvalue))
                    .findFirst()
                    .ifPresentOrElse(
                            group -> group.add(eigenvalue), () -> groups.add(new ArrayList<>(List.of(eigenvalue))));
        }
        return groups.stream().map(DistinctEigenvalue::merged).toList();
    }

    private static DistinctEigenvalue merged(List<Eigenvalue> group) {
        Complex sum = Complex.ZERO;
        double error = 0;
        for (Eigenvalue member : group) {
            sum = sum.plus(member.value());
            error = Math.max(error, member.error());
        }
        Complex mean = sum.times(1.0 / group.size());
        // A mesh can split a double real eigenvalue into a complex pair.
        return new DistinctEigenvalue(
                new Eigenvalue(Math.abs(mean.im()) <= error ? new Complex(mean.re(), 0) : mean, error), group.size());
    }
}
