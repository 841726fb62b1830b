package org.lagfold.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;

/**
 * A branch that is a curve, with what the figures need to know of it.
 *
 * @param special its special points, with their rows
 */
record Curve(StepResult step, Branch branch, Sheet sheet, List<Special> special) {
    /** A special point and its row of the sheet. */
    record Special(SpecialPoint point, int row) {}

    /** The rows from one up to, but without, another. */
    record Stretch(int from, int to, LineStyle style) {}

    /** All branches that have points, manifolds too. */
    static List<Curve> all(StudyResult result) {
        List<Curve> curves = new ArrayList<>();
        for (StepResult step : result.steps()) {
            List<SpecialPoint> labelled = step.special();
            int next = 0;
            int before = 0;
            for (Branch branch : step.branches()) {
                List<Special> special = new ArrayList<>();
                for (int row = 0; row < branch.points().size(); row++) {
                    for (int k = 0; k < branch.points().get(row).events().size(); k++) {
                        special.add(new Special(labelled.get(next++), row));
                    }
                }
                if (!branch.points().isEmpty()) {
                    curves.add(new Curve(
                            step,
                            branch,
                            new Sheet(step.name(), before, branch.points(), varied(step, branch)),
                            special));
                }
                before += branch.points().size();
            }
        }
        return curves;
    }

    List<String> varied() {
        return varied(step, branch);
    }

    private static List<String> varied(StepResult step, Branch branch) {
        return branch.varied().isEmpty()
                ? step.vary().stream().map(FreeParameter::name).toList()
                : branch.varied();
    }

    Solution first() {
        return branch.points().get(0).solution();
    }

    boolean isSteady() {
        return first() instanceof Equilibrium;
    }

    List<String> variables() {
        return Space.level(first()).names();
    }

    /** The parameters, other than the free ones, whose values on it are not these. */
    List<String> differences(NamedValues values, Collection<String> free) {
        NamedValues own = first().parameters();
        return own.names().stream()
                .filter(name ->
                        !free.contains(name) && values.names().contains(name) && own.get(name) != values.get(name))
                .toList();
    }

    /** The longest runs of one style. Neighbours share a row. */
    List<Stretch> stretches() {
        List<Point> points = branch.points();
        boolean critical = varied().size() > 1;
        List<Stretch> stretches = new ArrayList<>();
        for (int row = 1; row < points.size(); row++) {
            LineStyle style = LineStyle.between(points.get(row - 1), points.get(row), critical);
            int last = stretches.size() - 1;
            if (last >= 0 && stretches.get(last).style() == style) {
                stretches.set(last, new Stretch(stretches.get(last).from(), row + 1, style));
            } else {
                stretches.add(new Stretch(row - 1, row + 1, style));
            }
        }
        return stretches;
    }
}
