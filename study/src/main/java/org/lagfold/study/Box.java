package org.lagfold.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Plugin;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Digits;

/** Reads where a step may go, {@code vary}, and what it locates on the way, {@code mark}. */
record Box(Table step, Plugin find, List<DefiningSystem> systems, ModelSource source, NamedValues values) {
    private Set<String> markable() {
        return systems.stream()
                .flatMap(system -> system.markable().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /**
     * The free parameters: the step's own, or else its parent's.
     *
     * @param known the starting values that are known before computing
     */
    List<FreeParameter> vary(Optional<StepPlan> parent, Map<String, Double> known) {
        Optional<Entry> own = step.get("vary");
        if (own.isEmpty()) {
            List<FreeParameter> inherited = parent.map(StepPlan::vary).orElse(List.of());
            Table set = step.table("set", "{ tau = 2 }");
            for (FreeParameter free : inherited) {
                set.get(free.name()).ifPresent(entry -> checkStart(free, known, entry.place()));
            }
            step.get("from").ifPresent(from -> checkCount(inherited, from.keyPlace(), true));
            return inherited;
        }
        Table ranges = own.get().table("{ tau = [0.1, 2] }");
        ranges.allowOnly(source.model().parameters(), "a parameter");
        List<FreeParameter> vary = new ArrayList<>();
        for (Entry entry : ranges.entries()) {
            FreeParameter free = new FreeParameter(entry.key(), range(entry));
            checkCanVary(entry, free.range());
            checkStart(free, known, entry.place());
            vary.add(free);
        }
        checkCount(vary, own.get().keyPlace(), false);
        return List.copyOf(vary);
    }

    private void checkCanVary(Entry entry, Range range) {
        String name = entry.key();
        source.checkCanVary(entry, values, range.low(), range.high());
        if (markable().contains(name)) {
            throw entry.keyPlace()
                    .error("'" + name + "' is also an unknown of '" + find.id() + "'; rename the parameter");
        }
    }

    private static Range range(Entry entry) {
        List<Entry> ends = entry.entries();
        if (ends.size() != 2) {
            throw entry.mustBe("a range of two numbers, such as [0.1, 2]");
        }
        double low = ends.get(0).number();
        double high = ends.get(1).number();
        if (low >= high || !Double.isFinite(high - low)) {
            throw entry.mustBe("a range [low, high] of finite width with low < high; the branch is followed both ways");
        }
        return new Range(low, high);
    }

    private static void checkStart(FreeParameter free, Map<String, Double> known, Place place) {
        Double value = known.get(free.name());
        if (value != null && !free.range().contains(value)) {
            throw place.error(Wording.startOutside(free.name(), value, free.range()));
        }
    }

    /** That of the solutions when so many parameters vary; with too few, or none, it counts as a curve's. */
    static int dimension(DefiningSystem system, int varied) {
        return 1 + Math.max(0, varied - system.curveParameters());
    }

    /** A manifold is costly, so no step inherits one by accident. */
    private void checkCount(List<FreeParameter> vary, Place place, boolean inherited) {
        if (!(find instanceof DefiningSystem system)) {
            if (vary.isEmpty() || vary.size() > 2) {
                throw place.error("'" + find.id() + "' takes one or two parameters in 'vary', not " + vary.size());
            }
            return;
        }
        int needed = system.curveParameters();
        if (!vary.isEmpty() && (vary.size() < needed || (inherited && vary.size() > needed))) {
            throw place.error("'" + system.id() + "' is followed in " + needed
                    + (needed == 1 ? " parameter" : " parameters") + ", but " + vary.size() + " would vary; name "
                    + needed + " in this step's 'vary' for a curve, or more for a manifold");
        }
    }

    /** For each marked name, its distinct values. */
    Map<String, List<Double>> marks(List<FreeParameter> vary) {
        Table given = step.table("mark", "{ tau = [1, 1.5] }");
        if (vary.isEmpty() && !given.entries().isEmpty()) {
            throw given.entries()
                    .get(0)
                    .keyPlace()
                    .error("nothing varies in this step, so there is nothing to mark; add 'vary'");
        }
        Map<String, Range> ranges = new LinkedHashMap<>();
        vary.forEach(free -> ranges.put(free.name(), free.range()));
        List<String> names = new ArrayList<>(ranges.keySet());
        names.addAll(markable());
        given.allowOnly(names, "something that varies in this step");
        Map<String, List<Double>> marks = new LinkedHashMap<>();
        for (Entry entry : given.entries()) {
            Range range = ranges.get(entry.key());
            List<Double> values = new ArrayList<>();
            for (Entry item : entry.entries()) {
                double value = item.number();
                if (range != null && !range.contains(value)) {
                    throw item.place()
                            .error("the mark " + entry.key() + " = " + Digits.of(value) + " lies outside the range "
                                    + Wording.range(range) + "; widen the range in 'vary', or remove the mark");
                }
                values.add(value);
            }
            if (!values.isEmpty()) {
                marks.put(entry.key(), values.stream().distinct().toList());
            }
        }
        int dimension = find instanceof DefiningSystem system ? dimension(system, vary.size()) : 1;
        if (dimension > 1 && !marks.isEmpty() && marks.size() != dimension) {
            throw step.get("mark")
                    .orElseThrow()
                    .keyPlace()
                    .error("a point of this manifold is fixed by " + dimension + " values, but 'mark' names "
                            + marks.size() + "; give values for exactly " + dimension + " of " + Wording.list(names));
        }
        return Collections.unmodifiableMap(marks);
    }
}
