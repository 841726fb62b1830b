package org.lagfold.continuation.spectral;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/**
 * Extends the paths of the eigenvalues by one step. Each is extrapolated, and the nearest pairs are joined first. A wrong
 * pair shows as a large error of the prediction, which {@link SpectralStep} heeds. The cost is quadratic in the number of
 * eigenvalues.
 *
 * <p>Eigenvalues enter and leave a list at its floor. They must do so in the lower part of the depth to which both lists
 * are complete, so that each has a path before it reaches the critical line.
 *
 * @param paths one for each distinct eigenvalue at the step's end
 * @param complete whether all above that part have a path through the step
 */
record PathMatching(List<EigenvaluePath> paths, boolean complete) {
    /** The share of the depth in which no eigenvalue may enter or leave. */
    private static final double WATCHED_DEPTH = 0.75;

    /** Near the floor, a prediction must be this good beside the gap to the next eigenvalue, or the two are strangers. */
    private static final double SAME_EIGENVALUE = 0.3;

    private record Candidate(int path, int eigenvalue, double distance) {}

    static PathMatching of(Spectrum before, List<EigenvaluePath> old, Spectrum after, double step, double uncertainty) {
        if (!before.trusted() || !after.trusted()) {
            return new PathMatching(EigenvaluePath.begin(after), true);
        }
        List<DistinctEigenvalue> now = DistinctEigenvalue.of(after);
        int[] oldLeft = old.stream().mapToInt(EigenvaluePath::multiplicity).toArray();
        int[] newLeft = now.stream().mapToInt(DistinctEigenvalue::multiplicity).toArray();
        double watched = WATCHED_DEPTH * Math.max(before.floor(), after.floor());
        List<EigenvaluePath> paths = new ArrayList<>();
        for (Candidate pair : candidates(old, now, step)) {
            int copies = Math.min(oldLeft[pair.path], newLeft[pair.eigenvalue]);
            if (copies == 0) {
                continue;
            }
            Eigenvalue next = now.get(pair.eigenvalue).mean();
            EigenvaluePath path =
                    old.get(pair.path).blurred(next, uncertainty / step).extended(next, copies, step);
            if (Math.max(path.growth(0), path.growth(1)) > watched
                    || pair.distance < SAME_EIGENVALUE * gap(now, pair.eigenvalue)) {
                oldLeft[pair.path] -= copies;
                newLeft[pair.eigenvalue] -= copies;
                add(path, paths);
            }
        }
        boolean complete = IntStream.range(0, old.size())
                .noneMatch(i -> oldLeft[i] > 0 && old.get(i).growth(0) > entrance(after, watched));
        for (int j = 0; j < now.size(); j++) {
            if (newLeft[j] > 0) {
                EigenvaluePath entered =
                        EigenvaluePath.begin(after.kind(), now.get(j).mean(), newLeft[j]);
                complete &= entered.growth(0) <= entrance(before, watched);
                paths.add(entered);
            }
        }
        return new PathMatching(paths, complete);
    }

    /** Where the other list is all there is, as at a delay of zero, new eigenvalues come from infinitely far left. */
    private static double entrance(Spectrum other, double watched) {
        return other.floor() == Double.NEGATIVE_INFINITY ? 0 : watched;
    }

    private static List<Candidate> candidates(List<EigenvaluePath> old, List<DistinctEigenvalue> now, double step) {
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < old.size(); i++) {
            Complex predicted = old.get(i).extrapolated(0, step);
            for (int j = 0; j < now.size(); j++) {
                candidates.add(new Candidate(
                        i, j, now.get(j).mean().value().minus(predicted).abs()));
            }
        }
        candidates.sort(Comparator.comparingDouble(Candidate::distance));
        return candidates;
    }

    private static double gap(List<DistinctEigenvalue> all, int k) {
        return IntStream.range(0, all.size())
                .filter(j -> j != k)
                .mapToDouble(j -> all.get(j)
                        .mean()
                        .value()
                        .minus(all.get(k).mean().value())
                        .abs())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Paths that coincide at both ends of the step are copies of one. */
    private static void add(EigenvaluePath path, List<EigenvaluePath> paths) {
        for (int k = 0; k < paths.size(); k++) {
            EigenvaluePath other = paths.get(k);
            if (other.at(0).equals(path.at(0)) && other.at(1).equals(path.at(1))) {
                paths.set(k, other.withMultiplicity(other.multiplicity() + path.multiplicity()));
                return;
            }
        }
        paths.add(path);
    }
}
