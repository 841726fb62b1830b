package org.lagfold.study.store;

import java.util.ArrayList;
import java.util.List;
import org.lagfold.api.report.StudyResult;

/** What a run replaces without computing it again, in words. Running an unchanged study again loses nothing. */
final class Losses {
    private static final int MOST_NAMED = 6;

    private Losses() {}

    static List<String> of(Manifest earlier, Manifest next) {
        List<String> losses = new ArrayList<>();
        StudyResult was = earlier.heading();
        StudyResult now = next.heading();
        List<String> dropped = earlier.steps().keySet().stream()
                .filter(step -> !next.steps().containsKey(step))
                .toList();
        boolean sameEquations = was.equations().equals(now.equations());
        boolean sameValues = was.parameters().equals(now.parameters());
        if (!sameEquations || !sameValues) {
            losses.add("the results of another study, '" + was.title() + "' with other "
                    + (sameEquations ? "parameter values" : "equations") + ", are replaced");
        } else if (!dropped.isEmpty()) {
            losses.add("the results of steps that this study lacks are removed: " + some(dropped));
        }
        if (!earlier.exports().isEmpty()) {
            losses.add("the exports of the earlier results are removed: " + some(earlier.exports())
                    + "; 'lagfold export' writes those of the new ones");
        }
        return losses;
    }

    private static String some(List<String> names) {
        return names.size() <= MOST_NAMED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_NAMED)) + " and " + (names.size() - MOST_NAMED) + " more";
    }
}
