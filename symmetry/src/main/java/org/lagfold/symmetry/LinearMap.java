package org.lagfold.symmetry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Observable;
import org.lagfold.numerics.Vectors;

/** A sparse matrix that acts on states. */
record LinearMap(int n, List<MatrixEntry> entries) {
    /**
     * Reads one from a table of expressions. A derivative that the table leaves out follows its variable.
     *
     * @param otherwise the diagonal entry of any other variable that it leaves out
     */
    static LinearMap read(Key table, Setup setup, double otherwise) {
        List<String> variables = setup.model().variables();
        Map<String, Key> keys = new HashMap<>();
        table.table(variables, "a variable of the equations", "{ x = \"-y\", y = \"x\" }")
                .forEach(key -> keys.put(key.name(), key));
        List<MatrixEntry> entries = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            String name = variables.get(i);
            String given = name;
            while (!keys.containsKey(given) && given.endsWith("'")) {
                given = given.substring(0, given.length() - 1);
            }
            Key key = keys.get(given);
            if (key == null) {
                entries.add(new MatrixEntry(i, i, otherwise));
                continue;
            }
            double[] row = coefficients(key, setup);
            for (int j = 0; j < row.length; j++) {
                if (row[j] == 0) {
                    continue;
                }
                String source = variables.get(j) + name.substring(given.length());
                if (!variables.contains(source)) {
                    throw key.error(name + " would become " + source + ", which is no variable; give \"" + name
                            + "\" an entry of its own");
                }
                entries.add(new MatrixEntry(i, variables.indexOf(source), row[j]));
            }
        }
        return new LinearMap(
                variables.size(),
                entries.stream().filter(entry -> entry.value() != 0).toList());
    }

    private static double[] coefficients(Key key, Setup setup) {
        Observable expression = setup.observable(key);
        Arguments layout = expression.arguments();
        double[] arguments = new double[layout.length()];
        System.arraycopy(setup.parameters().toArray(), 0, arguments, layout.parameter(0), layout.parameters());
        double[] row = new double[layout.variables()];
        for (int j = 0; j < row.length; j++) {
            arguments[j] = 1;
            double value = expression.value(arguments);
            // The sine of pi is not quite zero.
            row[j] = Math.abs(value) < 1e-15 ? 0 : value;
            arguments[j] = 0;
        }
        double[] state = Vectors.generic(row.length, 1);
        System.arraycopy(state, 0, arguments, 0, row.length);
        arguments[layout.time()] = 0.7;
        if (layout.delays() > 0
                || !(Math.abs(expression.value(arguments) - Vectors.dot(row, state))
                        <= 1e-12 * Vectors.norm(row) + 1e-15)) {
            throw key.error("a symmetry must be linear in the variables, without a constant term, a delay or t;"
                    + " to reflect or turn about another point, shift the variables so that it is the origin");
        }
        return row;
    }

    /** Its product with each of any number of states. */
    double[] times(double[] states) {
        double[] images = new double[states.length];
        for (int first = 0; first < states.length; first += n) {
            for (MatrixEntry entry : entries) {
                images[first + entry.row()] += entry.value() * states[first + entry.column()];
            }
        }
        return images;
    }

    void addRow(int row, double factor, double[] sum, int offset) {
        for (MatrixEntry entry : entries) {
            if (entry.row() == row) {
                sum[offset + entry.column()] += factor * entry.value();
            }
        }
    }

    /** The matrix of a linear function, without the entries that are rounding. */
    static LinearMap of(int n, UnaryOperator<double[]> function) {
        List<MatrixEntry> entries = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            double[] column = function.apply(Vectors.unit(n, j));
            for (int i = 0; i < n; i++) {
                if (Math.abs(column[i]) > 1e-14) {
                    entries.add(new MatrixEntry(i, j, column[i]));
                }
            }
        }
        return new LinearMap(n, entries);
    }
}
