package org.lagfold.symmetry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lagfold.api.continuation.ForwardingZeroProblem;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;

/** Any problem, with {@link Labels} on its points. */
final class Labelled extends ForwardingZeroProblem {
    private final Labels labels;
    private final double[] reference;

    Labelled(ZeroProblem problem, Labels labels, double[] reference) {
        super(problem);
        this.labels = labels;
        this.reference = reference;
    }

    @Override
    protected ZeroProblem wrap(ZeroProblem successor, UnaryOperator<double[]> move) {
        return new Labelled(successor, labels, move.apply(reference));
    }

    @Override
    public Solution solution(double[] y) {
        return labels.outer(delegate().solution(y));
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        Map<String, Double> fields = new HashMap<>(delegate().fields(y));
        fields.putAll(labels.fields(() -> delegate().solution(y)));
        return fields;
    }

    @Override
    public Event detail(Event event, double[] y) {
        return labels.detail(delegate().detail(event, y), delegate(), y);
    }

    @Override
    public double[] embed(Point point) {
        return delegate().embed(labels.inner(point));
    }

    @Override
    public List<Limit> limits() {
        return Stream.concat(labels.limits(delegate(), reference).stream(), delegate().limits().stream())
                .toList();
    }
}
