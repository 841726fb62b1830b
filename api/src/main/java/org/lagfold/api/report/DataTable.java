package org.lagfold.api.report;

import java.util.List;

/**
 * The last rows of a table that an analysis wrote.
 *
 * @param omitted how many rows came before these; the table's file has them too
 */
public record DataTable(String name, List<String> columns, List<Row> rows, long omitted) {
    /** A value for each column, NaN where there is none, and a remark that is mostly empty. */
    public record Row(List<Double> values, String note) {
        public Row {
            values = List.copyOf(values);
        }
    }

    public DataTable {
        columns = List.copyOf(columns);
        rows = List.copyOf(rows);
    }

    /** The values of one of the {@link #columns}. */
    public double[] column(String column) {
        int position = columns.indexOf(column);
        if (position < 0) {
            throw new IllegalArgumentException("there is no '" + column + "' among " + columns);
        }
        return rows.stream().mapToDouble(row -> row.values().get(position)).toArray();
    }
}
