package org.lagfold.api.analysis;

import java.util.Optional;
import org.lagfold.api.NamedValues;

/**
 * A figure of two or three columns of a table.
 *
 * @param name part of the figure's file name; plots of one name are drawn together, on the axes of the first
 * @param z the upright axis of lines or dots in space
 * @param by for lines, the column whose change begins a new line; for a map, the one that gives the colour
 * @param parameters for a map, those that it was computed at, so that only curves which belong to it are laid over it
 * @param from lines and dots begin where the table's first column reaches this, such as the end of a transient
 */
public record Plot(
        String name,
        Kind kind,
        String table,
        String x,
        String y,
        Optional<String> z,
        Optional<String> by,
        Optional<NamedValues> parameters,
        double from,
        String caption) {
    /** How the rows are drawn. */
    public enum Kind {
        LINES,
        /** Lines over a logarithmic y axis. */
        LOG_LINES,
        DOTS,
        /** A coloured cell for each point of a grid. */
        MAP
    }

    /** A plot that is named after its table. */
    public static Plot of(Kind kind, String table, String x, String y, String caption) {
        return new Plot(
                table,
                kind,
                table,
                x,
                y,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Double.NEGATIVE_INFINITY,
                caption);
    }

    /** With another {@link #name}. */
    public Plot named(String other) {
        return new Plot(other, kind, table, x, y, z, by, parameters, from, caption);
    }

    /** With a column as {@link #z}. */
    public Plot inSpace(String upright) {
        return new Plot(name, kind, table, x, y, Optional.of(upright), by, parameters, from, caption);
    }

    /** With a column as {@link #by()}. */
    public Plot by(String column) {
        return new Plot(name, kind, table, x, y, z, Optional.of(column), parameters, from, caption);
    }

    /** With a value as {@link #from()}. */
    public Plot from(double first) {
        return new Plot(name, kind, table, x, y, z, by, parameters, first, caption);
    }

    /** With the {@link #parameters} of a map. */
    public Plot at(NamedValues values) {
        return new Plot(name, kind, table, x, y, z, by, Optional.of(values), from, caption);
    }
}
