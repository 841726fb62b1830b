package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lagfold.api.analysis.Output;

/** Stretches of a trajectory of any length, evenly spread over it. A short one is kept whole. */
final class Strands {
    /** The column that tells the stretches apart. */
    static final String NUMBER = "(strand)";

    private static final int MOST = 40;
    private static final int ROWS = 200;

    private final List<List<double[]>> strands = new ArrayList<>();

    /** The rows from the beginning of one strand to that of the next. */
    private long spacing = ROWS;

    private long count;

    void add(double[] row) {
        if (count % spacing == 0) {
            if (strands.size() == MOST) {
                for (int k = MOST - 1; k > 0; k -= 2) {
                    strands.remove(k);
                }
                spacing *= 2;
            }
            strands.add(new ArrayList<>());
        }
        if (count++ % spacing < ROWS) {
            strands.get(strands.size() - 1).add(row.clone());
        }
    }

    void write(String table, List<String> columns, Output output) {
        Output.Rows rows = output.table(
                table, Stream.concat(columns.stream(), Stream.of(NUMBER)).toList(), MOST * ROWS);
        for (int k = 0; k < strands.size(); k++) {
            for (double[] row : strands.get(k)) {
                double[] numbered = Arrays.copyOf(row, row.length + 1);
                numbered[row.length] = spacing == ROWS ? 1 : k + 1;
                rows.add(numbered);
            }
        }
    }
}
