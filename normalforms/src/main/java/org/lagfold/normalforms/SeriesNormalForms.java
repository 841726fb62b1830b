package org.lagfold.normalforms;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.Measure;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.normalform.Predictor;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.dense.CharacteristicMatrix;

/** Normal forms of every kind from one {@link Reduction} of the model to power series, in DDE-BIFTOOL's conventions. */
public final class SeriesNormalForms implements NormalForms {
    @Override
    public String id() {
        return "series";
    }

    @Override
    public String description() {
        return "Centre manifolds and normal forms by power series, from exact derivatives.";
    }

    private static Optional<Form> form(Request request) {
        CharacteristicMatrix matrix = new CharacteristicMatrix(request.linear(), request.scales());
        return Optional.ofNullable(
                switch (request.event().type()) {
                    case Types.FOLD, Types.BRANCH_POINT, Types.CUSP -> new ZeroRootForm(request, matrix);
                    case Types.HOPF, Types.GENERALIZED_HOPF -> new HopfForm(request, matrix);
                    case Types.BOGDANOV_TAKENS -> new BogdanovTakensForm(request, matrix);
                    case Types.ZERO_HOPF -> new ZeroHopfForm(request, matrix);
                    case Types.HOPF_HOPF -> new HopfHopfForm(request, matrix);
                    default -> null;
                });
    }

    @Override
    public Event describe(Request request) {
        try {
            return form(request).map(form -> form.describe(request.event())).orElse(request.event());
        } catch (Degenerate e) {
            Event event = request.event().with(Event.NOTE, "There is no normal form, because " + e.getMessage() + ".");
            return event.type().equals(Types.HOPF) ? event.with(Form.COEFFICIENT + "criticality", "degenerate") : event;
        }
    }

    @Override
    public Measure leadingCoefficient(Request request) {
        CharacteristicMatrix matrix = new CharacteristicMatrix(request.linear(), request.scales());
        try {
            return request.event().type().equals(Types.HOPF)
                    ? new HopfForm(request, matrix).leadingCoefficient()
                    : new ZeroRootForm(request, matrix).leadingCoefficient();
        } catch (Degenerate e) {
            return new Measure(Double.NaN, 0);
        }
    }

    @Override
    public List<Predictor> predictors(Request request) {
        try {
            return form(request).map(Form::predictors).orElse(List.of());
        } catch (Degenerate e) {
            return List.of();
        }
    }
}
