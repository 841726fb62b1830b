package org.lagfold.continuation.spectral;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Spectrum;

/**
 * The eigenvalues over one step: whether it is short enough to see every crossing, and which crossings it has.
 *
 * <p>Two eigenvalues with a coupling c are {@code m +- sqrt(d^2 + c)}. They leave their paths by {@code sqrt |c|}, but
 * only while {@code |d|} is that small, so no excursion is larger than their motion relative to each other. Two are
 * therefore one cluster if that motion, with the errors of their predictions, exceeds both their distance from each other
 * and from the critical line. A step must be too short for larger clusters, unless all members cross the line together.
 */
public final class SpectralStep {
    /** A step must end where a real eigenvalue's sign is known, if it is this many steps or fewer from changing. */
    private static final double STEPS_AHEAD = 3;

    /** The sign is known beyond this share of the eigenvalue's motion in the step, twice over. */
    private static final double SIGN_MARGIN = 0.07;

    private final PathMatching matching;
    private final List<Cluster> clusters = new ArrayList<>();

    /** For a single eigenvalue that stands for several which cross together, the others. */
    private final Map<Cluster, List<EigenvaluePath>> companions = new HashMap<>();

    private boolean crowded;

    /**
     * Takes the spectrum and the paths at the step's start, the spectrum at its end, and its length.
     *
     * @param uncertainty the arclength to which a point's place is known
     */
    public SpectralStep(Spectrum before, List<EigenvaluePath> old, Spectrum after, double step, double uncertainty) {
        matching = PathMatching.of(before, old, after, step, uncertainty);
        List<EigenvaluePath> open = new ArrayList<>(paths());
        open.removeIf(path -> path.samples().size() < 2);
        while (!open.isEmpty()) {
            List<EigenvaluePath> group = new ArrayList<>(List.of(open.remove(0)));
            for (int k = 0; k < group.size(); k++) {
                EigenvaluePath member = group.get(k);
                open.removeIf(other -> mayMeet(member, other) && group.add(other));
            }
            add(group);
        }
        clusters.removeIf(Cluster::isMirrorImage);
    }

    private void add(List<EigenvaluePath> group) {
        boolean together = group.stream().allMatch(EigenvaluePath::changesSide)
                && (group.stream().allMatch(EigenvaluePath::isReal)
                        || group.stream()
                                .allMatch(path -> path.value(0).im()
                                                        * group.get(0).value(1).im()
                                                > 0
                                        && path.value(0).im() * path.value(1).im() > 0));
        if (together) {
            Cluster first = new Cluster(group.get(0));
            clusters.add(first);
            companions.put(first, group.subList(1, group.size()));
        } else if (group.size() <= 2) {
            clusters.add(new Cluster(group));
        } else {
            crowded = true;
            group.forEach(path -> clusters.add(new Cluster(path)));
        }
    }

    private static boolean mayMeet(EigenvaluePath one, EigenvaluePath other) {
        Complex gap = one.value(1).minus(other.value(1));
        Complex motion = one.value(0).minus(other.value(0)).minus(gap);
        double reach =
                motion.abs() + one.predictionError() + other.predictionError() - 2 * (one.noise() + other.noise());
        if (reach <= Math.min(one.clearance(), other.clearance())
                || leavesBifurcation(one)
                || leavesBifurcation(other)) {
            return false;
        }
        double nearest = motion.abs() == 0
                ? 0
                : Math.max(0, Math.min(1, -gap.over(motion).re()));
        return reach > gap.plus(motion.times(nearest)).abs();
    }

    /** At the start of a branch such an eigenvalue has no side to leave, and its speed may be zero. */
    private static boolean leavesBifurcation(EigenvaluePath path) {
        return path.samples().size() == 2 && path.isCritical(1);
    }

    /** The paths at the step's end. */
    public List<EigenvaluePath> paths() {
        return matching.paths();
    }

    /**
     * At most 1 if no crossing can be hidden, and about proportional to the square of the step's length.
     *
     * @param touching whether an eigenvalue is known to touch the neutral value without crossing, as at a pitchfork
     */
    public double risk(boolean touching) {
        if (crowded || !matching.complete()) {
            return Double.POSITIVE_INFINITY;
        }
        Optional<Cluster> touches = clusters.stream()
                .filter(cluster -> touching && cluster.tests().contains(CriticalTest.NEUTRAL))
                .min(Comparator.comparingDouble(SpectralStep::distanceFromNeutral));
        double risk = 0;
        for (Cluster cluster : clusters) {
            for (CriticalTest test : cluster.tests()) {
                if (!leavesBifurcation(cluster.members().get(0))
                        && !(test == CriticalTest.NEUTRAL
                                && touches.filter(cluster::equals).isPresent())) {
                    risk = Math.max(risk, cluster.risk(test));
                }
            }
        }
        return risk;
    }

    private static double distanceFromNeutral(Cluster cluster) {
        return cluster.members().stream()
                .mapToDouble(path -> path.value(0).minus(path.kind().neutral()).abs())
                .min()
                .orElseThrow();
    }

    /**
     * At most 1 if the corrector cannot have changed to another branch near a branch point. The real eigenvalue that is
     * neutral there has opposite signs on the two branches, so the step must end where its sign is beyond doubt.
     */
    public double riskOfChangingBranch() {
        double risk = 0;
        for (EigenvaluePath path : paths()) {
            if (path.samples().size() > 2 && path.isReal() && !path.isCritical(1)) {
                double neutral = path.kind().neutral().re();
                double first = path.value(1).re() - neutral;
                double last = path.value(0).re() - neutral;
                double predicted = path.extrapolated(1, 0).re() - neutral;
                if (first * (first + STEPS_AHEAD * (predicted - first)) < 0) {
                    double doubt = path.predictionError() + SIGN_MARGIN * Math.abs(last - first);
                    risk = Math.max(risk, 2 * doubt / (Math.abs(last) + 4 * path.noise()));
                }
            }
        }
        return risk;
    }

    /**
     * The test functions that change their signs.
     *
     * @param atStart whether to include those that are zero at the step's start
     * @param atEnd whether to include those that reach zero at its end
     */
    public List<Crossing> crossings(boolean atStart, boolean atEnd) {
        List<Crossing> crossings = new ArrayList<>();
        for (Cluster cluster : clusters) {
            for (CriticalTest test : cluster.tests()) {
                int was = cluster.signBefore(test);
                int is = cluster.at(test, 0).sign();
                boolean arrives = is == 0 && cluster.at(test, 1).sign() != 0;
                if (was * is < 0 || (atStart && was == 0 && is != 0) || (atEnd && arrives)) {
                    crossings.add(new Crossing(cluster, test, companions.getOrDefault(cluster, List.of())));
                }
            }
        }
        return crossings;
    }
}
