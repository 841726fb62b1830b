package org.lagfold.systems;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;

/** Asks the provider of normal forms, if there is one, about an equilibrium of a model. */
public record LocalAnalysis(RightHandSide f, List<FreeParameter> free, double[] scales, Context context) {
    /** The normal forms count parameters in widths of their ranges, so they get ranges as wide as the scales. */
    public LocalAnalysis(RightHandSide f, Scaling scaling, Context context) {
        this(f, scaling.parameters().near(), scaling.state(), context);
    }

    /** The event with its normal form. */
    public Event describe(Equilibrium at, Event event) {
        return context.available(NormalForms.class)
                .map(forms -> forms.describe(request(at, event, Optional.empty())))
                .orElse(event);
    }

    /** As {@link NormalForms#leadingCoefficient}. */
    public Measure leadingCoefficient(Equilibrium at, Event event, Optional<double[]> direction) {
        return context.available(NormalForms.class)
                .map(forms -> forms.leadingCoefficient(request(at, event, direction)))
                .orElse(new Measure(Double.NaN, 0));
    }

    /**
     * Among more than two free parameters, the pair that unfolds the point best is used, and the others keep their
     * values.
     */
    public List<Predictor> predictors(Equilibrium at, Event event) {
        if (free.size() > 2) {
            return IntStream.range(1, free.size())
                    .boxed()
                    .flatMap(j -> IntStream.range(0, j).mapToObj(i -> List.of(free.get(i), free.get(j))))
                    .map(pair -> new LocalAnalysis(f, pair, scales, context).predictors(at, event))
                    .filter(found -> !found.isEmpty())
                    .min(Comparator.comparingDouble(found -> travel(at, found.get(0))))
                    .orElse(List.of());
        }
        return context.available(NormalForms.class)
                .map(forms -> forms.predictors(request(at, event, Optional.empty())))
                .orElse(List.of());
    }

    /** How far the parameters must move for a small solution, in their scales. */
    private double travel(Equilibrium at, Predictor predictor) {
        return predictor
                .bySize()
                .apply(1e-3)
                .map(small -> free.stream()
                        .mapToDouble(p -> Math.abs(small.parameters().get(p.name())
                                        - at.parameters().get(p.name()))
                                / p.range().width())
                        .sum())
                .orElse(Double.POSITIVE_INFINITY);
    }

    private NormalForms.Request request(Equilibrium at, Event event, Optional<double[]> direction) {
        f.setParameters(at.parameters().toArray());
        return new NormalForms.Request(
                f.model(), at, f.linearization(at.state().toArray(), 0), event, free, scales, direction);
    }
}
