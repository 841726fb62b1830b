package org.lagfold.systems;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.Context;
import org.lagfold.api.Measure;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;

/** Asks the provider of normal forms, if there is one, about an equilibrium of a model. */
public record LocalAnalysis(RightHandSide f, List<FreeParameter> free, double[] scales, Context context) {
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

    public List<Predictor> predictors(Equilibrium at, Event event) {
        return context.available(NormalForms.class)
                .map(forms -> forms.predictors(request(at, event, Optional.empty())))
                .orElse(List.of());
    }

    private NormalForms.Request request(Equilibrium at, Event event, Optional<double[]> direction) {
        f.setParameters(at.parameters().toArray());
        return new NormalForms.Request(
                f.model(), at, f.linearization(at.state().toArray(), 0), event, free, scales, direction);
    }
}
