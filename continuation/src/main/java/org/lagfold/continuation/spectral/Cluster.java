package org.lagfold.continuation.spectral;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.Complex;
import org.lagfold.api.Measure;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** One eigenvalue over a step, or two that may meet on it. Its test functions are smooth where no other one comes near. */
record Cluster(List<EigenvaluePath> members) {
    Cluster(EigenvaluePath single) {
        this(List.of(single));
    }

    Spectrum.Kind kind() {
        return members.get(0).kind();
    }

    /** Whether it lies below the real axis, so that its conjugate tells all. */
    boolean isMirrorImage() {
        return members.stream()
                .allMatch(path -> path.value(0).im() < 0 && path.value(1).im() < 0);
    }

    /** The tests whose zeros are all its crossings on the step. */
    List<CriticalTest> tests() {
        if (!isOwnConjugate(0) || !isOwnConjugate(1)) {
            return List.of(CriticalTest.COMPLEX);
        }
        List<CriticalTest> tests = new ArrayList<>(List.of(CriticalTest.NEUTRAL));
        if (kind() == Spectrum.Kind.MULTIPLIERS) {
            tests.add(CriticalTest.FLIP);
        }
        // Two that have a critical value between them are real.
        if (members.size() == 2
                && tests.stream()
                        .noneMatch(test -> at(test, 0).sign() < 0 && at(test, 1).sign() < 0)) {
            tests.add(CriticalTest.CONJUGATE_PAIR);
        }
        return tests;
    }

    private boolean isOwnConjugate(int back) {
        Eigenvalue first = members.get(0).at(back);
        Eigenvalue last = members.get(members.size() - 1).at(back);
        return members.stream().allMatch(path -> path.value(back).im() == 0)
                || DistinctEigenvalue.coincide(
                        first, new Eigenvalue(last.value().conjugate(), last.error()));
    }

    /** A test function, so many points back. */
    Measure at(CriticalTest test, int back) {
        return test.test(kind(), members.stream().map(path -> path.at(back)).toList());
    }

    /** As {@link Interpolation#risk}. */
    double risk(CriticalTest test) {
        int points =
                members.stream().mapToInt(path -> path.samples().size()).min().orElseThrow();
        return Interpolation.risk(
                members.get(0).samples().stream()
                        .limit(points)
                        .mapToDouble(EigenvaluePath.Sample::behind)
                        .toArray(),
                IntStream.range(0, points).mapToObj(back -> at(test, back)).toList());
    }

    /** The sign of a test function at the step's start or, if it was noise there, before; 0 if it never had one. */
    int signBefore(CriticalTest test) {
        List<Eigenvalue> earlier = members.stream()
                .flatMap(path -> path.lastOffLine().stream())
                .map(value -> new Eigenvalue(value, 0))
                .toList();
        int sign = at(test, 1).sign();
        // A pair that was real then may have changed sides by a real crossing.
        boolean remembered = earlier.size() == members.size()
                && (test == CriticalTest.NEUTRAL
                        || test == CriticalTest.FLIP
                        || earlier.get(0).value().im() != 0);
        return sign != 0 || !remembered ? sign : test.test(kind(), earlier).sign();
    }

    /** Its members in a spectrum from a share of the way along the step; fewer if the spectrum lacks them. */
    List<Eigenvalue> within(Spectrum spectrum, double share) {
        List<DistinctEigenvalue> open = new ArrayList<>(DistinctEigenvalue.of(spectrum));
        List<Eigenvalue> found = new ArrayList<>();
        for (EigenvaluePath path : members) {
            Complex expected = path.value(1).times(1 - share).plus(path.value(0).times(share));
            open.stream()
                    .min(Comparator.comparingDouble(
                            z -> z.mean().value().minus(expected).abs()))
                    .ifPresent(nearest -> {
                        found.add(nearest.mean());
                        open.remove(nearest);
                        if (nearest.multiplicity() > path.multiplicity()) {
                            open.add(new DistinctEigenvalue(
                                    nearest.mean(), nearest.multiplicity() - path.multiplicity()));
                        }
                    });
        }
        return found;
    }
}
