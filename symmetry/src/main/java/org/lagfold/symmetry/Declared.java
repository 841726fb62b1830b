package org.lagfold.symmetry;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.report.Digits;

/** Refuses a declared symmetry that the equations lack. */
final class Declared {
    private Declared() {}

    /** The map and the shifts are as in {@link Equivariance#fault}. */
    static void check(
            Key table, Setup setup, NamedValues parameters, UnaryOperator<double[]> map, List<Double> shifts) {
        new Equivariance(setup.model(), parameters, setup.state())
                .fault(map, shifts)
                .ifPresent(fault -> {
                    String changed = parameters.names().stream()
                            .filter(name ->
                                    parameters.get(name) != setup.parameters().get(name))
                            .map(name -> name + " = " + Digits.significant(parameters.get(name), 4))
                            .collect(Collectors.joining(", "));
                    throw table.error("the equations lack this symmetry" + (changed.isEmpty() ? "" : " at " + changed)
                            + ": " + fault + "; correct the symmetry or remove it"
                            + (changed.isEmpty() ? "" : ", or keep that parameter fixed"));
                });
    }
}
