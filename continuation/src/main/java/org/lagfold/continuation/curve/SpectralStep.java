package org.lagfold.continuation.curve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/**
 * Matches the eigenvalues at the two ends of a step, and judges whether the step is short enough to see every crossing.
 *
 * <p>Counting unstable eigenvalues misses two crossings that cancel. So each eigenvalue is extrapolated from the last
 * step, and the miss measures how far its path bulges from the chord. The step is safe if, for each one that matters,
 * the match is unambiguous, and the path either is monotone across the critical line or stays well clear of it,
 * even in an {@link Encounter}.
 */
final class SpectralStep {
    /** Eigenvalues matter down to this share of the depth to which both lists are complete. */
    private static final double WATCHED_DEPTH = 0.75;

    private final Spectrum before;
    private final Spectrum after;
    private final double step;
    private final List<Passage> passages = new ArrayList<>();
    private final List<EigenvaluePath> tracks = new ArrayList<>();
    private boolean lost;

    SpectralStep(Spectrum before, List<EigenvaluePath> old, Spectrum after, double step) {
        this.before = before;
        this.after = after;
        this.step = step;
        if (after.trusted()) {
            match(old);
        }
    }

    /** Pairs the closest first. */
    private void match(List<EigenvaluePath> old) {
        record Candidate(int track, int eigenvalue, double distance) {}
        List<Eigenvalue> now = after.eigenvalues();
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < old.size(); i++) {
            Complex predicted = old.get(i).predicted(step);
            for (int j = 0; j < now.size(); j++) {
                Complex miss = now.get(j).value().minus(predicted);
                candidates.add(new Candidate(i, j, miss.re() * miss.re() + miss.im() * miss.im()));
            }
        }
        candidates.sort(Comparator.comparingDouble(Candidate::distance));
        double nearestStable = now.stream()
                .filter(e -> after.side(e) < 0)
                .mapToDouble(e -> growth(e.value()))
                .max()
                .orElse(0);
        BitSet oldTaken = new BitSet();
        BitSet newTaken = new BitSet();
        for (Candidate pair : candidates) {
            if (!oldTaken.get(pair.track()) && !newTaken.get(pair.eigenvalue())) {
                oldTaken.set(pair.track());
                newTaken.set(pair.eigenvalue());
                EigenvaluePath track = old.get(pair.track());
                Eigenvalue to = now.get(pair.eigenvalue());
                boolean matters = watched(track.at()) || watched(to) || growth(to.value()) == nearestStable;
                // Far left, a pair may be one that left the list and another that entered it.
                boolean plausible = to.value().minus(track.predicted(step)).abs() < 0.3 * gap(to);
                tracks.add(matters || plausible ? track.movedTo(to, after, step) : EigenvaluePath.first(to, after));
                if (matters) {
                    passages.add(new Passage(after.kind(), track, to));
                }
            }
        }
        for (int i = oldTaken.nextClearBit(0); i < old.size(); i = oldTaken.nextClearBit(i + 1)) {
            lost |= needsPartner(old.get(i).at(), after);
        }
        for (int j = newTaken.nextClearBit(0); j < now.size(); j = newTaken.nextClearBit(j + 1)) {
            lost |= before.trusted() && needsPartner(now.get(j), before);
            tracks.add(EigenvaluePath.first(now.get(j), after));
        }
    }

    private boolean watched(Eigenvalue eigenvalue) {
        return growth(eigenvalue.value()) > WATCHED_DEPTH * Math.max(before.floor(), after.floor());
    }

    /** Where the other list is all there is, as at a delay of zero, new eigenvalues come from infinitely far left. */
    private boolean needsPartner(Eigenvalue eigenvalue, Spectrum other) {
        return other.floor() == Double.NEGATIVE_INFINITY ? after.side(eigenvalue) >= 0 : watched(eigenvalue);
    }

    private double growth(Complex value) {
        return after.kind().growth(value);
    }

    private double gap(Eigenvalue eigenvalue) {
        return after.eigenvalues().stream()
                .filter(other -> !Passage.same(other, eigenvalue))
                .mapToDouble(other -> other.value().minus(eigenvalue.value()).abs())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /**
     * At most 1 if the step is safe, and about proportional to its length or to the square.
     *
     * @param touching whether an eigenvalue is known to touch the neutral value without crossing, as at a pitchfork
     */
    double risk(double previousStep, boolean touching) {
        Optional<Passage> exempt = passages.stream()
                .filter(p -> touching && p.nearNeutral())
                .min(Comparator.comparingDouble(p -> Math.abs(growth(p.to().value()))));
        if (lost) {
            return Double.POSITIVE_INFINITY;
        }
        List<Passage> judged = passages.stream()
                .filter(p -> exempt.filter(p::coincides).isEmpty())
                .toList();
        return judged.stream().mapToDouble(p -> risk(p, previousStep)).reduce(Encounter.risk(judged), Math::max);
    }

    /**
     * The like, for having slipped onto the other branch at a branch point. There a real eigenvalue has the opposite
     * sign, so the step must end where that sign is beyond doubt.
     */
    double slipRisk() {
        return passages.stream()
                .filter(p ->
                        p.nearNeutral() && !p.collides() && p.from().velocity().isPresent())
                .filter(p -> p.from().criticalFor() == 0
                        && growth(p.from().predicted(3 * step)) * p.from().side() < 0)
                .mapToDouble(p -> {
                    double last = growth(p.to().value());
                    double doubt = Math.abs(last - growth(p.from().predicted(step)))
                            + 0.07 * Math.abs(last - growth(p.from().at().value()));
                    return doubt / (0.5 * Math.abs(last) + 4 * p.to().error());
                })
                .max()
                .orElse(0);
    }

    private double risk(Passage passage, double previousStep) {
        EigenvaluePath track = passage.from();
        Eigenvalue to = passage.to();
        if (track.velocity().isEmpty() && track.side() == 0) {
            return 0;
        }
        double noise = passage.blur();
        double share = track.velocity().isEmpty() ? 1 : step / (step + previousStep);
        double first = growth(track.at().value());
        double last = growth(to.value());
        boolean crosses = first * last <= 0;
        double clearance = crosses ? 0 : Math.min(Math.abs(first), Math.abs(last));
        if ((crosses && passage.collides() && Math.abs(last - first) > noise) || (!crosses && leapsTheDisc(passage))) {
            return Double.POSITIVE_INFINITY;
        }
        double miss = to.value().minus(track.predicted(step)).abs();
        double bulge = share * Math.abs(last - growthAhead(passage, previousStep));
        return Math.max(
                bulge / (0.5 * Math.max(Math.abs(last - first), clearance) + noise),
                miss / (Math.max(0.3 * gap(to), 0.5 * clearance) + noise));
    }

    /** A complex multiplier near the circle mostly turns, and a straight extrapolation would leave the circle. */
    private double growthAhead(Passage passage, double previousStep) {
        EigenvaluePath track = passage.from();
        double now = growth(track.at().value());
        boolean turns = after.kind() == Spectrum.Kind.MULTIPLIERS
                && previousStep > 0
                && Math.abs(now) < 0.1
                && track.at().value().im() != 0;
        return turns
                ? now + (now - growth(track.predicted(-previousStep))) * step / previousStep
                : growth(track.predicted(step));
    }

    /** A large multiplier can swing through the unit disc and be outside again. */
    private boolean leapsTheDisc(Passage passage) {
        Complex from = passage.from().at().value();
        return after.kind() == Spectrum.Kind.MULTIPLIERS
                && from.abs() > 1
                && passage.to().value().over(from).re()
                        < 0.5 * passage.to().value().over(from).abs()
                && (from.im() == 0 || passage.expected(0.5).abs() < 2);
    }

    /**
     * The eigenvalues that change sides, without the lower members of pairs.
     *
     * @param atStart whether to include those that are critical at the arc's first end and leave the line
     * @param atEnd whether to include those that reach the line at its last end
     */
    List<Passage> crossings(boolean atStart, boolean atEnd) {
        return passages.stream()
                .filter(passage -> {
                    int was = passage.from().side();
                    int is = after.side(passage.to());
                    boolean arrives =
                            atEnd && is == 0 && before.side(passage.from().at()) != 0;
                    return !passage.mirrored() && (was * is < 0 || (atStart && was == 0 && is != 0) || arrives);
                })
                .toList();
    }

    /**
     * The tracks at the step's end.
     *
     * @param neutralReported whether a fold or branch point was reported, so that a critical eigenvalue which has yet
     *     to show its new side must not report it again
     */
    List<EigenvaluePath> tracks(boolean neutralReported) {
        return tracks.stream()
                .map(track -> neutralReported && track.criticalFor() > 0 && track.isNeutral(after.kind())
                        ? new EigenvaluePath(track.at(), track.velocity(), 0, track.criticalFor())
                        : track)
                .toList();
    }
}
