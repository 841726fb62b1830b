package org.lagfold.continuation.spectral;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** A test function of a cluster that changes its sign on a step. */
public final class Crossing {
    private final Cluster cluster;
    private final CriticalTest criticality;
    private final List<EigenvaluePath> companions;

    /** Takes the other eigenvalues that seem to cross at the same place. */
    Crossing(Cluster cluster, CriticalTest criticality, List<EigenvaluePath> companions) {
        this.cluster = cluster;
        this.criticality = criticality;
        this.companions = companions;
    }

    public CriticalTest criticality() {
        return criticality;
    }

    /** How many eigenvalues cross, of a complex pair the upper ones. */
    public int multiplicity() {
        return companions.stream().mapToInt(EigenvaluePath::multiplicity).sum()
                + cluster.members().stream()
                        .filter(path -> cluster.members().size() == 1 || path.changesSide())
                        .mapToInt(EigenvaluePath::multiplicity)
                        .findFirst()
                        .orElse(1);
    }

    /** At how many points in a row, up to the step's start, the test function was noise. */
    public int pointsInNoise() {
        return cluster.at(criticality, 1).sign() != 0
                ? 0
                : cluster.members().stream()
                        .mapToInt(path -> path.samples().get(1).criticalFor())
                        .max()
                        .orElseThrow();
    }

    /** Whether the eigenvalue was critical over whole steps, so that its crossing cannot be located. */
    public boolean isTooSlow() {
        return pointsInNoise() > 1;
    }

    /** The test function in a spectrum from a share of the way along the step, unless that lacks the cluster. */
    public Optional<Measure> test(Spectrum spectrum, double share) {
        return Optional.of(cluster.within(spectrum, share))
                .filter(members -> members.size() == cluster.members().size())
                .map(members -> criticality.test(spectrum.kind(), members));
    }

    /** The critical eigenvalue at a zero of the test function; nothing at a neutral saddle. */
    public Optional<Complex> eigenvalue(Spectrum spectrum, double share) {
        return switch (criticality) {
            case NEUTRAL -> Optional.of(spectrum.kind().neutral());
            case FLIP -> Optional.of(new Complex(-1, 0));
            case CONJUGATE_PAIR, COMPLEX ->
                cluster.within(spectrum, share).stream()
                        .map(Eigenvalue::value)
                        .min(Comparator.comparingDouble(
                                z -> Math.abs(spectrum.kind().growth(z))))
                        .filter(z -> z.im() != 0)
                        .map(z -> new Complex(z.re(), Math.abs(z.im())));
        };
    }

    /**
     * Whether the companions are the critical eigenvalue too, at a zero of the test function.
     *
     * @param uncertainty that of the zero, as a share of the step
     */
    public boolean companionsArrive(Spectrum spectrum, double share, double uncertainty) {
        if (companions.isEmpty()) {
            return true;
        }
        double motion = Stream.concat(companions.stream(), cluster.members().stream())
                .mapToDouble(path -> path.value(0).minus(path.value(1)).abs())
                .max()
                .orElseThrow();
        Eigenvalue critical =
                new Eigenvalue(cluster.within(spectrum, share).get(0).value(), motion * uncertainty);
        return spectrum.eigenvalues().stream()
                        .filter(z -> DistinctEigenvalue.coincide(z, critical))
                        .count()
                >= multiplicity();
    }
}
