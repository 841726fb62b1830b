package org.lagfold.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What an axis can show.
 *
 * @param columns those that may hold it; a sheet with two of them, such as an orbit's extrema, is drawn twice
 * @param log whether the axis shows the decimal logarithm
 */
record Quantity(String name, List<String> columns, boolean log) {
    /** A column, named without what only keeps it apart from the others. */
    static Quantity of(String column) {
        String name = column.startsWith("parameters.") ? column.substring(column.indexOf('.') + 1) : column;
        if (name.matches("\\(\\w+\\)")) {
            name = name.substring(1, name.length() - 1);
        } else if (name.equals("lyapunov.0")) {
            name = "Lyapunov exponent";
        } else if (name.matches("(max|min|mean|power)\\..*")) {
            name = name.replaceFirst("\\.", " ");
        }
        return new Quantity(name, List.of(column), false);
    }

    static Quantity parameter(String name) {
        return new Quantity(name, List.of("parameters." + name), false);
    }

    /** An equilibrium's value, and both extrema of other solutions. */
    static Quantity variable(String name) {
        return new Quantity(name, List.of("state." + name, "max." + name, "min." + name), false);
    }

    /** Takes {@code max}, {@code min} or {@code mean}; for an equilibrium all are its value. */
    static Quantity measure(String measure, String variable) {
        return new Quantity(measure + " " + variable, List.of("state." + variable, measure + "." + variable), false);
    }

    Quantity logarithm() {
        return new Quantity(name, columns, true);
    }

    List<double[]> in(Sheet sheet) {
        List<double[]> levels = new ArrayList<>();
        for (String column : columns) {
            double[] values = sheet.columns().get(column);
            if (values != null) {
                levels.add(log ? DoubleStream.of(values).map(Math::log10).toArray() : values);
            }
        }
        return levels;
    }
}
