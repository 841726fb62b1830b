package org.example.plugin.damping;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Spectrum;

/**
 * Curves on which an equilibrium has a double real root. Where that is the rightmost one, the curve parts a monotone
 * approach from an oscillating one. It is where a delayed feedback tends to settle fastest, and most so at a triple root.
 */
public final class CriticalDamping implements DefiningSystem {
    /** The double root: a field of every point, and a name that a mark can use. */
    static final String ROOT = "root";

    static final String TRIPLE_ROOT = "triple-root";

    /** For the service loader. */
    public CriticalDamping() {}

    @Override
    public String id() {
        return "critical-damping";
    }

    @Override
    public String description() {
        return "Equilibria with a double real root, in two parameters.";
    }

    @Override
    public int curveParameters() {
        return 2;
    }

    @Override
    public Set<String> startsFrom() {
        return Set.of(Event.START, Event.END, Event.MARK, TRIPLE_ROOT);
    }

    @Override
    public Set<String> detects() {
        return Set.of(TRIPLE_ROOT, Types.BOGDANOV_TAKENS);
    }

    @Override
    public Set<String> markable() {
        return Set.of(ROOT);
    }

    @Override
    public List<Seed> start(Request request) {
        if (!(request.origin() instanceof Origin.Found found && found.point().solution() instanceof Equilibrium at)) {
            throw refusal("critical damping is a property of equilibria. Start from a point of an 'equilibria' step");
        }
        if (request.free().isEmpty()) {
            throw refusal("a curve of critical damping needs two parameters to vary. Give 'vary'");
        }
        Double known = found.point().fields().get(ROOT);
        if (known != null && at.parameters().equals(request.parameters())) {
            return List.of(DoubleRoot.near(
                            new Unknowns(request.model(), at.parameters(), request.free()),
                            at,
                            known,
                            request.context())
                    .seed(List.of()));
        }
        double guess =
                known != null ? known : middleOfLeadingRoots(found.point().spectrum());
        // One parameter is solved for; if possible, one that the earlier step varied.
        return request.free().stream()
                .sorted(Comparator.comparing(free -> !found.varied().contains(free.name())))
                .flatMap(adjusted -> solve(request, adjusted, at.at(request.parameters()), guess).stream())
                .findFirst()
                .map(List::of)
                .orElseThrow(
                        () -> new ComputationException(
                                ComputationException.Reason.NO_CONVERGENCE,
                                "the two rightmost roots do not meet within the ranges in 'vary'. Start where they are closer together, or widen the ranges"));
    }

    private static double middleOfLeadingRoots(Spectrum spectrum) {
        if (spectrum.eigenvalues().size() < 2) {
            throw refusal(
                    "fewer than two roots are known at this point, so none can be brought together. Start from another");
        }
        return (spectrum.eigenvalues().get(0).value().re()
                        + spectrum.eigenvalues().get(1).value().re())
                / 2;
    }

    private static Optional<Seed> solve(Request request, FreeParameter adjusted, Equilibrium at, double root) {
        Context context = request.context();
        Unknowns one = new Unknowns(request.model(), at.parameters(), List.of(adjusted));
        Unknowns all = new Unknowns(request.model(), at.parameters(), request.free());
        DoubleRoot square = DoubleRoot.near(one, at, root, context);
        List<String> kept = request.free().stream()
                .filter(free -> !free.equals(adjusted))
                .map(FreeParameter::name)
                .toList();
        return context.chosen(Corrector.class)
                .open(context)
                .solve(new Corrector.Request(
                        square, one.pack(at, root), Corrector.Guess.ROUGH, Corrector.toleranceFor(square)))
                .map(Corrector.Correction::y)
                .filter(y -> adjusted.range()
                        .contains(one.equilibrium(y).parameters().get(adjusted.name())))
                .map(y -> DoubleRoot.near(all, one.equilibrium(y), one.root(y), context)
                        .seed(kept));
    }

    private static ComputationException refusal(String message) {
        return new ComputationException(ComputationException.Reason.BAD_START, message);
    }
}
