package org.lagfold.report;

import java.util.List;
import java.util.stream.Collectors;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Digits;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;

/**
 * How a step appears in every figure.
 *
 * @param differences what sets it apart, such as fixed parameters that are not at the study's values, in words
 */
record Series(String step, String colour, String differences) {
    /** Okabe and Ito's palette, which colour-blind readers can tell apart; without its yellow, too pale for a line. */
    private static final List<String> COLOURS =
            List.of("#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    static Series of(StepResult step, StudyResult result) {
        List<String> names = result.steps().stream().map(StepResult::name).toList();
        String colour = COLOURS.get(names.indexOf(step.name()) % COLOURS.size());
        List<String> varied = step.vary().stream().map(FreeParameter::name).toList();
        NamedValues values = step.points().stream()
                .findFirst()
                .map(point -> point.solution().parameters())
                .orElse(result.parameters());
        String differences = values.names().stream()
                .filter(name -> !varied.contains(name)
                        && values.get(name) != result.parameters().get(name))
                .map(name -> name + " = " + Digits.significant(values.get(name), 6))
                .collect(Collectors.joining(", "));
        // Curves in a plane are told apart by their kind, which a step's name need not give.
        boolean kind = varied.size() > 1 && !step.name().equals(step.find());
        return new Series(
                step.name(),
                colour,
                kind ? step.find() + (differences.isEmpty() ? "" : ", " + differences) : differences);
    }

    String legend() {
        return differences.isEmpty() ? step : step + " (" + differences + ")";
    }
}
