package org.example.plugin.damping;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.stability.LinearDde;

/**
 * The layout of the vector y: the state, the root, and the free parameters.
 *
 * @param fixed gives the other parameters their values
 */
record Unknowns(Model model, NamedValues fixed, List<FreeParameter> free) {
    int variables() {
        return model.variables().size();
    }

    double[] pack(Equilibrium at, double root) {
        return join(at.state().toArray(), root, parameter -> at.parameters().get(parameter.name()));
    }

    double[] join(double[] state, double root, ToDoubleFunction<FreeParameter> parameter) {
        return Stream.of(
                        DoubleStream.of(state),
                        DoubleStream.of(root),
                        free.stream().mapToDouble(parameter))
                .flatMapToDouble(part -> part)
                .toArray();
    }

    double root(double[] y) {
        return y[variables()];
    }

    Equilibrium equilibrium(double[] y) {
        NamedValues parameters = fixed;
        for (int k = 0; k < free.size(); k++) {
            parameters = parameters.with(free.get(k).name(), y[variables() + 1 + k]);
        }
        return new Equilibrium(parameters, new NamedValues(model.variables(), Arrays.copyOf(y, variables())));
    }

    LinearDde linearization(double[] y) {
        Equilibrium at = equilibrium(y);
        return LinearDde.at(model, at.state(), at.parameters());
    }

    Map<String, Integer> named() {
        Map<String, Integer> named = new LinkedHashMap<>();
        IntStream.range(0, free.size()).forEach(k -> named.put(free.get(k).name(), variables() + 1 + k));
        named.put(CriticalDamping.ROOT, variables());
        return named;
    }
}
