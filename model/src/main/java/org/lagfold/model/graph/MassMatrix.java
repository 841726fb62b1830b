package org.lagfold.model.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.lagfold.api.model.MatrixEntry;

/**
 * A mass matrix whose dependent rows have been emptied, by sparse Gaussian elimination with pivoting within each row.
 * The independent rows stay as they were given. An emptied row stands for the combination of the given equations in
 * which the derivatives cancel.
 */
public final class MassMatrix {
    /** A difference this small beside its terms is rounding error, as when 0.1*3 meets 0.3. */
    private static final double CANCELLED = 1e-12;

    private static final int MAX_UPDATES = 10_000_000;

    /** A row after elimination: the given row, less multiples of earlier pivots (by their number). */
    private record Pivot(
            int row,
            int column,
            Map<Integer, Double> given,
            Map<Integer, Double> entries,
            Map<Integer, Double> multiples) {}

    private final List<Pivot> pivots = new ArrayList<>();
    private final Map<Integer, Integer> pivotOfColumn = new HashMap<>();
    private final Map<Integer, Map<Integer, Double>> combinations = new HashMap<>();
    private final List<MatrixEntry> entries = new ArrayList<>();
    private int updates;

    public MassMatrix(List<MatrixEntry> given) {
        Map<Integer, Map<Integer, Double>> rows = new TreeMap<>();
        for (MatrixEntry entry : given) {
            add(rows.computeIfAbsent(entry.row(), row -> new TreeMap<>()), entry.column(), entry.value());
        }
        // Later rows are the ones to be emptied, so those that hold their own variable's derivative go first.
        for (boolean diagonal : new boolean[] {true, false}) {
            rows.forEach((row, values) -> {
                if (values.containsKey(row) == diagonal && eliminate(row, values)) {
                    values.forEach((column, value) -> entries.add(new MatrixEntry(row, column, value)));
                }
            });
        }
        entries.sort(Comparator.comparingInt(MatrixEntry::row));
    }

    public List<MatrixEntry> entries() {
        return List.copyOf(entries);
    }

    /** The weights, by row, of the given right-hand sides in the right-hand side of a row. */
    public Map<Integer, Double> weights(int row) {
        return combinations.getOrDefault(row, Map.of(row, 1.0));
    }

    /** Tells whether a row is independent of those before it. */
    private boolean eliminate(int row, Map<Integer, Double> given) {
        Map<Integer, Double> rest = new TreeMap<>(given);
        NavigableMap<Integer, Double> multiples = new TreeMap<>();
        Map<Integer, Double> sizes = new HashMap<>();
        for (int k = firstPivot(rest); k < pivots.size(); k = firstPivot(rest)) {
            Pivot pivot = pivots.get(k);
            updates += rest.size() + pivot.entries().size() + pivot.given().size();
            if (updates > MAX_UPDATES) {
                throw new TooLargeException("the mass matrix is too large and too full");
            }
            double multiple =
                    rest.getOrDefault(pivot.column(), 0.0) / pivot.entries().getOrDefault(pivot.column(), 0.0);
            multiples.put(k, multiple);
            pivot.entries().forEach((column, value) -> add(rest, column, -multiple * value));
            rest.remove(pivot.column());
            // What is left may be the rounding error of far larger terms, in this row or in the pivot's.
            pivot.given().forEach((column, value) -> sizes.merge(column, Math.abs(multiple * value), Math::max));
            rest.entrySet().removeIf(e -> Math.abs(e.getValue()) <= CANCELLED * sizes.getOrDefault(e.getKey(), 0.0));
        }
        if (rest.isEmpty()) {
            combinations.put(row, combination(row, multiples));
            return false;
        }
        int column = Collections.max(rest.entrySet(), Comparator.comparingDouble(e -> Math.abs(e.getValue())))
                .getKey();
        pivotOfColumn.put(column, pivots.size());
        pivots.add(new Pivot(row, column, given, rest, multiples));
        return true;
    }

    private int firstPivot(Map<Integer, Double> row) {
        int first = pivots.size();
        for (int column : row.keySet()) {
            first = Math.min(first, pivotOfColumn.getOrDefault(column, first));
        }
        return first;
    }

    /** Back-substitutes, from multiples of pivots to multiples of the given rows. */
    private Map<Integer, Double> combination(int row, NavigableMap<Integer, Double> multiples) {
        Map<Integer, Double> weights = new TreeMap<>(Map.of(row, 1.0));
        while (!multiples.isEmpty()) {
            Map.Entry<Integer, Double> last = multiples.pollLastEntry();
            Pivot pivot = pivots.get(last.getKey());
            weights.put(pivot.row(), -last.getValue());
            pivot.multiples().forEach((k, multiple) -> add(multiples, k, -last.getValue() * multiple));
        }
        return weights;
    }

    private static void add(Map<Integer, Double> row, int column, double term) {
        double sum = row.getOrDefault(column, 0.0) + term;
        if (Math.abs(sum) <= CANCELLED * Math.abs(term)) {
            row.remove(column);
        } else {
            row.put(column, sum);
        }
    }
}
