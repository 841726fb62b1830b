package org.lagfold.api.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Solution;
import org.lagfold.api.result.Types;
import org.lagfold.api.result.Value;

/**
 * Special points as a table of text, with no more digits than their errors warrant. The wording may change.
 *
 * @param title what the points lie on; empty unless the step has several kinds of branch
 */
public record PointTable(String title, List<String> header, List<List<String>> rows, List<String> notes) {
    /** A longer note stands under the table. */
    private static final int LONGEST_DETAIL = 64;

    private static final int VARIABLES_SHOWN = 3;

    private static final int FEWEST_DIGITS = 2;
    private static final int MOST_DIGITS = 10;

    /** The extrema of an orbit converge more slowly than what the error measures. */
    private static final int EXTREMUM_DIGITS = 6;

    private record ColumnText(String column, String text) {}

    public PointTable {
        header = List.copyOf(header);
        notes = List.copyOf(notes);
        rows = rows.stream().<List<String>>map(List::copyOf).toList();
    }

    /** One table for each kind of branch that has special points, and one for what a diagram did not follow. */
    public static List<PointTable> of(StepResult step) {
        Map<String, List<SpecialPoint>> kinds = step.special().stream()
                .collect(Collectors.groupingBy(SpecialPoint::on, LinkedHashMap::new, Collectors.toList()));
        List<PointTable> tables = new ArrayList<>();
        double extent = step.points().stream()
                .mapToDouble(point -> largestState(point.solution()))
                .max()
                .orElse(0);
        kinds.forEach((on, points) -> tables.addAll(of(on.equals(step.find()) ? "" : on, points, step.vary(), extent)));
        if (!step.unfollowed().isEmpty()) {
            tables.add(unfollowed(step));
        }
        return tables;
    }

    private static List<PointTable> of(
            String title, List<SpecialPoint> points, List<FreeParameter> vary, double extent) {
        List<List<ColumnText>> cells =
                points.stream().map(point -> cells(point, vary, extent)).toList();
        List<List<String>> headers = cells.stream()
                .map(row -> row.stream().map(ColumnText::column).toList())
                .distinct()
                .toList();
        List<String> notes = points.stream()
                .flatMap(point -> point
                        .event()
                        .text(Event.NOTE)
                        .filter(note -> note.length() > LONGEST_DETAIL)
                        .map(note -> point.label() + ": " + note)
                        .stream())
                .toList();
        // A curve of connections can hold orbits too, which have other columns.
        return headers.stream()
                .map(header -> new PointTable(
                        title,
                        header,
                        cells.stream()
                                .filter(row -> row.stream()
                                        .map(ColumnText::column)
                                        .toList()
                                        .equals(header))
                                .map(row -> row.stream().map(ColumnText::text).toList())
                                .toList(),
                        header.equals(headers.get(headers.size() - 1)) ? notes : List.of()))
                .toList();
    }

    private static PointTable unfollowed(StepResult step) {
        List<String> header = new ArrayList<>(List.of("find", "from"));
        step.vary().forEach(free -> header.add(free.name()));
        header.add("why");
        List<List<String>> rows = new ArrayList<>();
        for (Unfollowed start : step.unfollowed()) {
            List<String> row = new ArrayList<>(List.of(start.find(), start.from()));
            step.vary()
                    .forEach(free ->
                            row.add(Digits.significant(start.parameters().get(free.name()), EXTREMUM_DIGITS)));
            row.add(start.message());
            rows.add(row);
        }
        return new PointTable("not followed", header, rows, List.of());
    }

    private static List<ColumnText> cells(SpecialPoint special, List<FreeParameter> vary, double extent) {
        Solution solution = special.point().solution();
        double error = special.event().error();
        int digits = digits(special, vary, extent);
        List<ColumnText> cells = new ArrayList<>();
        cells.add(new ColumnText("point", special.label()));
        for (FreeParameter free : vary) {
            cells.add(new ColumnText(free.name(), parameter(special, free, digits)));
        }
        if (solution instanceof Orbit orbit) {
            cells.add(new ColumnText(Types.PERIOD, Digits.significant(orbit.period(), digits)));
            cells.add(firstVariable("min", orbit.min(), digits));
            cells.add(firstVariable("max", orbit.max(), digits));
        } else if (solution instanceof Equilibrium equilibrium) {
            NamedValues state = equilibrium.state();
            state.names().stream()
                    .limit(VARIABLES_SHOWN)
                    .forEach(name -> cells.add(new ColumnText(name, variable(special, state.get(name), digits))));
        } else if (solution instanceof Connection connection) {
            cells.add(firstVariable("saddle", connection.saddle(), digits));
            cells.add(firstVariable("min", connection.min(), digits));
            cells.add(firstVariable("max", connection.max(), digits));
        }
        if (special.point().isConnection()) {
            OptionalDouble quantity = special.event().number(Connection.SADDLE + "." + Connection.QUANTITY);
            cells.add(new ColumnText(
                    "saddle quantity",
                    quantity.isPresent()
                            ? Digits.significant(quantity.getAsDouble(), Math.min(digits, EXTREMUM_DIGITS))
                            : ""));
        }
        OptionalInt unstable = special.point().spectrum().unstable();
        cells.add(new ColumnText("unstable", unstable.isPresent() ? Integer.toString(unstable.getAsInt()) : "?"));
        cells.add(new ColumnText("error", Double.isFinite(error) ? Digits.significant(error, 1) : "unknown"));
        cells.add(new ColumnText("details", details(special.event(), digits)));
        return cells;
    }

    private static ColumnText firstVariable(String measure, NamedValues values, int digits) {
        String name = values.names().get(0);
        return new ColumnText(
                measure + " " + name, Digits.significant(values.get(name), Math.min(digits, EXTREMUM_DIGITS)));
    }

    /** Where the error is the state's own, it is that of the largest variable. */
    private static String variable(SpecialPoint special, double value, int digits) {
        if (isLocated(special)) {
            return Digits.significant(value, digits);
        }
        double size = largestState(special.point().solution());
        double error = special.event().error();
        return isNoise(size, error) ? "0" : Digits.significant(value, correctDigits(size, error));
    }

    private static boolean isNoise(double size, double error) {
        return size <= error && Double.isFinite(error);
    }

    /** Of an equilibrium; 0 for any other solution. */
    private static double largestState(Solution solution) {
        return solution instanceof Equilibrium equilibrium
                ? Arrays.stream(equilibrium.state().toArray())
                        .map(Math::abs)
                        .max()
                        .orElse(0)
                : 0;
    }

    private static String parameter(SpecialPoint special, FreeParameter free, int digits) {
        double value = special.parameter(free.name());
        double error = special.event().error();
        if (!special.isBifurcation() && isPrescribed(value)) {
            return Digits.of(value);
        }
        boolean vanishes =
                isNoise(Math.abs(value), Math.min(error, Math.ulp(free.range().width())));
        return isLocated(special) || vanishes
                ? Digits.within(value, error)
                : Digits.significant(value, Math.max(digits, correctDigits(Math.abs(value), error)));
    }

    /** A value that is a short decimal was prescribed, and so has no error. */
    private static boolean isPrescribed(double value) {
        return Double.parseDouble(Digits.of(value)) == value;
    }

    /** Whether the error is that of the parameters, as it also is where a branch of orbits is born or ends. */
    private static boolean isLocated(SpecialPoint special) {
        boolean born = special.type().equals(Event.START)
                && special.point().solution() instanceof Orbit
                && !special.varied().isEmpty()
                && special.varied().stream().noneMatch(name -> isPrescribed(special.parameter(name)));
        return born
                || special.isBifurcation()
                || special.event().endsFor(EndReason.BIFURCATION)
                || special.point().isConnection();
    }

    /**
     * The error is that of one quantity; the others are taken to have about as many correct digits. A quantity that passes
     * through 0 is no less accurate there, so its size is taken from the whole step.
     *
     * @param extent the largest variable among the step's equilibria
     */
    private static int digits(SpecialPoint special, List<FreeParameter> vary, double extent) {
        Solution solution = special.point().solution();
        double size = 0;
        if (isLocated(special)) {
            for (FreeParameter free : vary) {
                size = Math.max(size, Math.abs(special.parameter(free.name())));
                size = Math.max(size, free.range().width());
            }
        } else if (solution instanceof Orbit orbit) {
            size = orbit.period();
        } else if (solution instanceof Equilibrium
                && !isNoise(extent, special.event().error())) {
            size = extent;
        }
        return correctDigits(size > 0 ? size : 1, special.event().error());
    }

    private static int correctDigits(double size, double error) {
        if (Double.isInfinite(error)) {
            return Digits.WHEN_ERROR_UNKNOWN;
        }
        double correct = Math.log10(size / error);
        return (int) Math.max(FEWEST_DIGITS, Math.min(MOST_DIGITS, correct));
    }

    private static String details(Event event, int digits) {
        StringJoiner details = new StringJoiner(", ");
        Map<String, Value> fields = new LinkedHashMap<>(event.fields());
        fields.remove(Event.NOTE);
        fields.keySet()
                .removeIf(name -> name.startsWith(Connection.SADDLE + ".") || name.startsWith(Connection.TARGET + "."));
        fields.forEach((name, value) -> {
            // A coefficient is less accurate than its point, and its group's name says nothing in a table.
            String own = name.substring(name.indexOf('.') + 1);
            int shown = own.equals(name) ? digits : Math.min(digits, EXTREMUM_DIGITS);
            if (value instanceof Value.Real real) {
                details.add(own + " " + Digits.significant(real.value(), shown));
            } else if (value instanceof Value.Reals reals && name.equals(Types.FREQUENCIES)) {
                details.add(reals.values().stream()
                        .map(x -> Digits.significant(x, shown))
                        .collect(Collectors.joining(" and ", own + " ", "")));
            } else if (value instanceof Value.Text text) {
                details.add(text.value());
            } else if (value instanceof Value.Flag flag) {
                details.add(flag.value() ? own : "not " + own);
            }
        });
        event.text(Event.NOTE).filter(note -> note.length() <= LONGEST_DETAIL).ifPresent(details::add);
        return details.toString();
    }
}
