package org.lagfold.api.analysis;

import java.util.Optional;

/**
 * A figure of two columns of a table.
 *
 * @param by for lines, the column whose change begins a new line; for a map, the one that gives the colour
 */
public record Plot(Kind kind, String table, String x, String y, Optional<String> by, String caption) {
    /** How the rows are drawn. */
    public enum Kind {
        LINES,
        /** Lines over a logarithmic y axis. */
        LOG_LINES,
        DOTS,
        /** A coloured cell for each point of a grid. */
        MAP
    }

    public static Plot of(Kind kind, String table, String x, String y, String caption) {
        return new Plot(kind, table, x, y, Optional.empty(), caption);
    }

    public Plot by(String column) {
        return new Plot(kind, table, x, y, Optional.of(column), caption);
    }
}
