package org.lagfold.simulation;

import java.util.ArrayList;
import java.util.List;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Option;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;

/** The cells of a sweep, in rows along its first parameter. */
record Grid(List<Line> lines, boolean carry) {
    private static final int MOST_CELLS = 1_000_000;
    private static final String EXAMPLE = "{ c = [0, 8, 200] }";
    private static final Option<Integer> COUNT = Option.count("count", 2, MOST_CELLS, "the number of values");
    private static final Option<Boolean> CARRY = new Option<>(
            "carry", Boolean.class, "whether a cell starts where the last ended", flag -> true, "true or false");

    /** Equally spaced values of one parameter, both ends included. */
    record Line(String name, double from, double to, int count) {
        double value(int k) {
            return k == count - 1 ? to : (from * (count - 1 - k) + to * k) / (count - 1);
        }
    }

    static Grid read(Setup setup) {
        Key grid = setup.key("grid").orElseThrow(() -> setup.error("a sweep needs a grid, such as grid = " + EXAMPLE));
        List<Line> lines = new ArrayList<>();
        for (Key key : grid.table(setup.model().parameters(), "a parameter", EXAMPLE)) {
            List<Key> items = key.items();
            if (items.size() != 3 || items.get(0).number() == items.get(1).number()) {
                throw key.error("write [from, to, count] with two different ends, such as [0, 8, 200]");
            }
            double count = items.get(2).number();
            if (count != (int) count || !COUNT.allows().test((int) count)) {
                throw items.get(2).error("the count must be " + COUNT.expected());
            }
            Line line = new Line(key.name(), items.get(0).number(), items.get(1).number(), (int) count);
            setup.checkCanVary(key, line.from(), line.to());
            lines.add(line);
        }
        if (lines.isEmpty() || lines.size() > 2) {
            throw grid.error("a grid has one or two parameters, as in " + EXAMPLE);
        }
        if (lines.stream().mapToLong(Line::count).reduce(1, (a, b) -> a * b) > MOST_CELLS) {
            throw grid.error("a grid has at most " + MOST_CELLS + " cells; split it among several steps");
        }
        return new Grid(List.copyOf(lines), Solver.value(setup, CARRY).orElse(false));
    }

    List<String> names() {
        return lines.stream().map(Line::name).toList();
    }

    int cells() {
        return lines.stream().mapToInt(Line::count).reduce(1, (a, b) -> a * b);
    }

    /** The cells in one job. Those of a single line are jobs of their own, unless they depend on each other. */
    int rowLength() {
        return lines.size() == 1 && !carry ? 1 : lines.get(0).count();
    }

    int rows() {
        return cells() / rowLength();
    }

    NamedValues at(int cell, NamedValues base) {
        NamedValues parameters = base;
        int rest = cell;
        for (Line line : lines) {
            parameters = parameters.with(line.name(), line.value(rest % line.count()));
            rest /= line.count();
        }
        return parameters;
    }
}
