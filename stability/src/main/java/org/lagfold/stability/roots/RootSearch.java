package org.lagfold.stability.roots;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.api.stability.Stability;

/**
 * Finds the rightmost characteristic roots, and proves the list complete.
 *
 * <p>Guesses come from a nearby equation's roots or, where those fall short, from ever finer discretizations. Each is
 * refined on the exact equation. The argument principle then counts what is missing right of the last root wanted, and
 * shows where to look for it. A list whose count does not come out is returned with a doubt.
 */
final class RootSearch {
    private static final int FEWEST_ROOTS = 6;
    private static final int FEWEST_STABLE = 4;
    /**
     * Roots are listed down to this real part, times the longest delay, so that none reaches the axis unseen. A root
     * that slides past a resonance rises by about as much.
     */
    private static final double WATCHED_DEPTH = 0.5;

    /** A long delay has any number of roots within that depth. */
    private static final int MOST_STABLE = 24;

    private static final int CROWD = 100;
    private static final int LARGEST_MATRIX = 900;

    /** The greatest height of a box, times the longest delay, that is walked round. */
    private static final double TALLEST_BOX = 3e4;

    /**
     * The least gap, times the longest delay, between a box and a neutral equation's chains of roots, where there is
     * room. The box's height is inversely proportional to the gap.
     */
    private static final double CHAIN_CLEARANCE = 0.01;

    /** How often a walk may fail, each time for a root on the edge that is then found. */
    private static final int FAILED_WALKS = 3;

    private final SemiExplicitForm form;
    private final DifferencePart difference;
    private final KnownRoots known;
    private final int fewest;

    /** No root is missing right of this. */
    private double verified = Double.POSITIVE_INFINITY;

    private RootSearch(SemiExplicitForm form, int fewest) {
        this.fewest = fewest;
        this.form = form;
        difference = new DifferencePart(form);
        known = new KnownRoots(form);
    }

    static Spectrum roots(Stability.Request request, RootEstimator estimator) {
        List<LinearDde.Term> terms = request.equation().terms();
        if (terms.stream().anyMatch(term -> term.delay() < 0)) {
            return unavailable("the equation has an advanced argument, so stability is not defined");
        }
        if (terms.stream().flatMap(term -> term.matrix().stream()).anyMatch(a -> !Double.isFinite(a.value()))) {
            return unavailable("the right-hand side has no derivative at the equilibrium");
        }
        return SemiExplicitForm.of(request.equation())
                .map(form -> new RootSearch(
                                form,
                                FEWEST_ROOTS + (request.equation().trivial().isPresent() ? 1 : 0))
                        .run(request.nearby(), estimator))
                .orElseGet(() -> unavailable("the algebraic equations do not determine the present values of their"
                        + " unknowns (the index exceeds 1, or they hide an advance), so stability is not computed"));
    }

    private static Spectrum unavailable(String reason) {
        return Spectrum.unavailable(Spectrum.Kind.ROOTS, reason);
    }

    private Spectrum run(Optional<Spectrum> nearby, RootEstimator estimator) {
        List<Complex> hints = nearby.stream()
                .flatMap(s -> s.eigenvalues().stream())
                .map(Eigenvalue::value)
                .toList();
        if (essentialDoubt().isPresent()) {
            refine(estimator.estimate(form, Math.min(estimator.nodes(20), mostNodes())));
            return spectrum();
        }
        refine(hints);
        boolean done = !hints.isEmpty() && complete();
        double reach = done ? 0 : Math.min(100, box(0).top() * form.longestDelay()) + 10;
        for (int attempt = 0; !done; attempt++, reach *= 2) {
            int nodes = Math.min(estimator.nodes(reach), mostNodes());
            refine(estimator.estimate(form, nodes));
            // Once the unstable count is proved, a list that stays short is worth one more try only.
            done = complete() || nodes == mostNodes() || !isAffordable(box(0)) || attempt >= (verified < 0 ? 1 : 4);
        }
        return spectrum();
    }

    private Optional<String> essentialDoubt() {
        return new EssentialSpectrum(difference.abscissa(), form.rate()).doubt("roots", notStable());
    }

    private int notStable() {
        return (int) known.list().stream()
                .filter(root -> root.value().re() >= -root.error())
                .count();
    }

    private int mostNodes() {
        long remembered =
                DoubleStream.of(form.memory()).filter(delay -> delay > 0).count();
        return (int) Math.max(3, LARGEST_MATRIX / Math.max(1, remembered));
    }

    /** Refines guesses from the right, until the rest cannot be among the roots wanted. */
    private void refine(List<Complex> guesses) {
        List<Complex> open = new ArrayList<>(guesses);
        open.removeIf(z -> z.im() < 0 || !Double.isFinite(z.abs()));
        open.sort(Comparator.comparingDouble(z -> -z.re()));
        while (!open.isEmpty()) {
            Complex guess = open.remove(0);
            int beyond = wanted() + 1;
            if (known.list().size() > beyond && guess.re() < realPart(beyond)) {
                return;
            }
            List<Complex> found = known.findFrom(guess).stream()
                    .map(Eigenvalue::value)
                    .filter(z -> z.im() >= 0)
                    .toList();
            // The further copies of a multiple root have guesses of their own, which would only stray.
            for (Complex copy : found.subList(Math.min(1, found.size()), found.size())) {
                double near = 2 * guess.minus(copy).abs() + 1e-9 * (copy.abs() + form.rate());
                open.stream()
                        .filter(z -> z.minus(copy).abs() < near)
                        .findFirst()
                        .ifPresent(open::remove);
            }
        }
    }

    private double realPart(int rank) {
        return known.list().get(rank).value().re();
    }

    private int wanted() {
        int notStable = notStable();
        int watched = (int) known.list().stream()
                .filter(root -> root.value().re() > -WATCHED_DEPTH * form.rate())
                .count();
        // One more shows that the list is complete to that depth.
        int stable = Math.max(FEWEST_STABLE, Math.min(MOST_STABLE, watched - notStable + 1));
        return Math.max(fewest, notStable + stable);
    }

    /** Counts and fills in while that finds roots. Returns whether as many are verified as are wanted or to be had. */
    private boolean complete() {
        boolean crowded = false;
        int failedWalks = 0;
        while (essentialDoubt().isEmpty()) {
            int before = known.list().size();
            if (form.delayed().isEmpty() && before == form.differential()) {
                verified = Double.NEGATIVE_INFINITY;
                return true;
            }
            if (before < wanted() && extendChains()) {
                continue;
            }
            double wish = leftOfWanted();
            Optional<RootBox> box = affordableBox(crowded ? 0.9 * wish : wish);
            if (box.isEmpty()) {
                return false;
            }
            ArgumentPrinciple.Count count = ArgumentPrinciple.count(known, box.get(), form.longestDelay());
            if (count.missing().isEmpty()) {
                // A failed walk has counted nothing. Only a root on the edge is worth another one.
                if (++failedWalks > FAILED_WALKS
                        || count.suspects().stream()
                                .limit(1)
                                .map(known::findFrom)
                                .allMatch(List::isEmpty)) {
                    return false;
                }
                continue;
            }
            int missing = count.missing().getAsInt();
            if (missing > CROWD && before >= wanted() && !crowded) {
                // A stiff equation has any number of roots level with the last one wanted; the count right of them will
                // do.
                crowded = true;
                continue;
            }
            if (missing == 0) {
                verified = box.get().left();
                if (before >= wanted() || verified > wish) {
                    return true;
                }
            }
            // Roots outside the box are endless, so they count as progress only while the list is too short.
            double useful = missing == 0 ? Double.NEGATIVE_INFINITY : box.get().left();
            // A stiff equation's root can lie far right of the left edge, where no suspect points to it.
            long found = Stream.concat(
                            count.suspects().stream().limit(Math.max(0, missing) + 2L),
                            Stream.of(new Complex(box.get().right(), 0)).filter(far -> missing > 0))
                    .flatMap(suspect -> known.findFrom(suspect).stream())
                    .filter(root -> root.value().re() > useful)
                    .count();
            if (missing < 0 || found == 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * Roots come in chains, about {@code 2 pi i / tau} apart. Returns whether the highest known root has a successor.
     */
    private boolean extendChains() {
        return !form.delayed().isEmpty()
                && known.list().stream()
                        .map(Eigenvalue::value)
                        .filter(z -> z.re() > difference.abscissa())
                        .max(Comparator.comparingDouble(Complex::im))
                        .filter(z -> !known.findFrom(z.plus(new Complex(0, 2 * Math.PI * form.rate())))
                                .isEmpty())
                        .isPresent();
    }

    /** A line left of the imaginary axis and of the roots wanted, and clear of all that are known. */
    private double leftOfWanted() {
        int size = known.list().size();
        int wanted = wanted();
        double last = size == 0 ? 0 : Math.min(0, realPart(Math.min(size, wanted) - 1));
        double margin = size < wanted ? form.rate() - 0.05 * last : -2e-3 * last;
        for (int k = 1; size >= wanted && k < size; k++) {
            // In a stiff equation, hundreds of roots can have nearly the same real part.
            double gap = realPart(k - 1) - realPart(k);
            if (gap > 1e3 * known.list().get(k).error() && (realPart(k) == last || realPart(k - 1) == last)) {
                margin = Math.min(margin, gap / 2);
            }
        }
        double line = last - margin;
        for (Eigenvalue root : known.list()) {
            if (Math.abs(root.value().re() - line) < margin / 4 + 100 * root.error()) {
                line = root.value().re() - margin / 2 - 100 * root.error();
            }
        }
        return line;
    }

    /** The box right of a line, or of one nearer to the imaginary axis if that box is too tall. */
    private Optional<RootBox> affordableBox(double wish) {
        double chains = difference.abscissa();
        double left =
                Math.max(wish, Math.max(0.97 * chains, Math.min(chains / 2, chains + CHAIN_CLEARANCE * form.rate())));
        for (int k = 0; k < 60; k++, left *= 0.7) {
            RootBox box = box(left);
            if (isAffordable(box)) {
                return Optional.of(box);
            }
        }
        return Optional.empty();
    }

    private boolean isAffordable(RootBox box) {
        return Double.isFinite(box.right()) && box.top() * form.longestDelay() < TALLEST_BOX;
    }

    private RootBox box(double left) {
        return RootBox.rightOf(left, form, difference);
    }

    private Spectrum spectrum() {
        double essential = difference.abscissa();
        double last =
                known.list().isEmpty() ? 0 : realPart(Math.min(known.list().size(), wanted()) - 1);
        List<Eigenvalue> listed = known.list().stream()
                .filter(root -> root.value().re() >= Math.min(last, verified)
                        && root.value().re() > essential)
                .toList();
        return new Spectrum(
                Spectrum.Kind.ROOTS,
                listed,
                verified,
                essential > Double.NEGATIVE_INFINITY ? OptionalDouble.of(essential) : OptionalDouble.empty(),
                essentialDoubt()
                        .or(() -> Optional.of(
                                        "the argument principle does not confirm that all unstable roots were found")
                                .filter(doubt -> verified >= 0)));
    }
}
