package org.lagfold.report;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.DataTable;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;

/**
 * Columns of numbers to draw from: those of a branch, or of an analysis's table. Equal only to itself.
 */
final class Sheet {
    static final int MOST_VARIABLES = 12;
    private static final int MOST_PARAMETERS = 24;
    private static final String UNSTABLE = "unstable";

    private final String step;
    private final int firstRow;
    private final int rows;
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    /**
     * Takes how many rows of the step's CSV file come before the branch, and the parameters that must not be left out.
     */
    Sheet(String step, int firstRow, List<Point> points, Collection<String> free) {
        this(step, firstRow, points.size());
        for (int row = 0; row < points.size(); row++) {
            add(row, points.get(row));
            for (String name : free) {
                put(
                        row,
                        "parameters.".concat(name),
                        points.get(row).solution().parameters().get(name));
            }
        }
    }

    Sheet(String step, DataTable table, Collection<String> wanted) {
        this(step, 0, table.rows().size());
        wanted.forEach(name -> columns.put(name, table.column(name)));
    }

    private Sheet(String step, int firstRow, int rows) {
        this.step = step;
        this.firstRow = firstRow;
        this.rows = rows;
    }

    private void add(int row, Point point) {
        Solution solution = point.solution();
        put(row, "parameters.", solution.parameters(), MOST_PARAMETERS);
        if (solution instanceof Equilibrium equilibrium) {
            put(row, "state.", equilibrium.state(), MOST_VARIABLES);
        } else if (solution instanceof Orbit orbit) {
            put(row, Types.PERIOD, orbit.period());
            put(row, "max.", orbit.max(), MOST_VARIABLES);
            put(row, "min.", orbit.min(), MOST_VARIABLES);
            put(row, "mean.", orbit.mean(), MOST_VARIABLES);
        } else if (solution instanceof Connection connection) {
            put(row, "max.", connection.max(), MOST_VARIABLES);
            put(row, "min.", connection.min(), MOST_VARIABLES);
        }
        point.fields().forEach((name, value) -> put(row, name, value));
        point.spectrum().unstable().ifPresent(count -> put(row, UNSTABLE, count));
    }

    private void put(int row, String group, NamedValues values, int most) {
        double[] numbers = values.toArray();
        for (int k = 0; k < Math.min(most, numbers.length); k++) {
            put(row, group.concat(values.names().get(k)), numbers[k]);
        }
    }

    private void put(int row, String name, double value) {
        double[] column = columns.get(name);
        if (column == null) {
            column = new double[rows];
            Arrays.fill(column, Double.NaN);
            columns.put(name, column);
        }
        column[row] = value;
    }

    String step() {
        return step;
    }

    int firstRow() {
        return firstRow;
    }

    int rows() {
        return rows;
    }

    /** NaN where a row has no value. */
    Map<String, double[]> columns() {
        return columns;
    }
}
