package org.lagfold.study.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.report.StudyResult;

/**
 * What a run replaces without computing it again, in words. Running an unchanged study again loses nothing. A step has
 * changed if its {@link Recipe} has, so whatever decides a result is compared.
 */
final class Losses {
    private static final int MOST_NAMED = 6;

    private Losses() {}

    /** Takes the manifest of the folder and that of the new run, with the recipes of its steps. */
    static List<String> of(Path folder, Manifest earlier, Manifest next, Map<String, Recipe> recipes) {
        List<String> losses = new ArrayList<>();
        StudyResult was = earlier.heading();
        StudyResult now = next.heading();
        List<String> dropped = earlier.steps().keySet().stream()
                .filter(step -> !next.steps().containsKey(step))
                .toList();
        boolean sameEquations = was.equations().equals(now.equations());
        boolean sameValues = was.parameters().equals(now.parameters());
        List<String> changed = earlier.steps().entrySet().stream()
                .filter(step -> next.steps().containsKey(step.getKey()))
                .filter(step -> !step.getValue().equals(next.steps().get(step.getKey()))
                        || hasChanged(folder, step.getKey(), step.getValue(), recipes.get(step.getKey())))
                .map(Map.Entry::getKey)
                .toList();
        if (!sameEquations || !sameValues) {
            losses.add("the results of another study, '" + was.title() + "' with other "
                    + (sameEquations ? "parameter values" : "equations") + ", are replaced");
        } else {
            String whose = was.title().equals(now.title()) ? "" : " in '" + was.title() + "'";
            if (!changed.isEmpty()) {
                losses.add("the results" + whose + " of steps that had other settings are replaced: " + some(changed));
            }
            if (!dropped.isEmpty()) {
                losses.add("the results" + whose + " of steps that this study lacks are removed: " + some(dropped));
            }
        }
        if (!earlier.exports().isEmpty()) {
            losses.add("the exports of the earlier results are removed: " + some(earlier.exports())
                    + "; 'lagfold export' writes those of the new ones");
        }
        return losses;
    }

    /** A step that is damaged, or had not begun, has no results to lose. */
    private static boolean hasChanged(Path folder, String step, String find, @Nullable Recipe recipe) {
        try {
            Optional<Recipe> earlier = PointReader.recipe(folder, step);
            if (recipe == null || earlier.isEmpty()) {
                return false;
            }
            Recipe was = earlier.get();
            // Only the end of the file tells which methods were used, and it may be long.
            List<String> used = was.methods().equals(recipe.methods())
                    ? List.of()
                    : PointReader.read(folder, step, find).used();
            return recipe.asksOtherwise(was, used);
        } catch (IOException e) {
            return false;
        }
    }

    private static String some(List<String> names) {
        return names.size() <= MOST_NAMED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_NAMED)) + " and " + (names.size() - MOST_NAMED) + " more";
    }
}
