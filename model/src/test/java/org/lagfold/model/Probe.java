package org.lagfold.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.model.text.TextModel;

/** A model and a point, at which tests set and read values by name: {@code a}, {@code x}, {@code x(t-1)}, {@code t}. */
public record Probe(Model model, double[] point) {
    /** Reads "a=1 b=2". */
    public static NamedValues values(String text) {
        List<String[]> pairs =
                words(text).stream().map(word -> word.split("=", -1)).toList();
        return new NamedValues(
                pairs.stream().map(pair -> pair[0]).toList(),
                pairs.stream().mapToDouble(pair -> Double.parseDouble(pair[1])).toArray());
    }

    public static List<String> words(String text) {
        return text.isEmpty() ? List.of() : List.of(text.split(" "));
    }

    public static TextModel compile(String equations, String parameters, String state) {
        return TextModel.compile(equations, values(parameters), words(state));
    }

    public static Probe of(String equations, String parameters) {
        return of(equations, parameters, "");
    }

    public static Probe of(String equations, String parameters, String state) {
        return of(compile(equations, parameters, state)).at(parameters);
    }

    public static Probe of(Model model) {
        return new Probe(model, new double[model.arguments().length()]);
    }

    public Probe at(String text) {
        NamedValues values = values(text);
        values.names().forEach(name -> set(name, values.get(name)));
        return this;
    }

    public Probe set(String name, double value) {
        point[position(name)] = value;
        return this;
    }

    public int position(String name) {
        int bracket = name.indexOf('(');
        if (bracket > 0) {
            int slot = 1 + find(model.delays(), name.substring(bracket + 1, name.length() - 1));
            return model.arguments().state(slot, find(model.variables(), name.substring(0, bracket)));
        }
        if (model.parameters().contains(name)) {
            return model.arguments().parameter(find(model.parameters(), name));
        }
        return name.equals("t") ? model.arguments().time() : find(model.variables(), name);
    }

    private static int find(List<String> names, String name) {
        if (!names.contains(name)) {
            throw new AssertionError(name + " is not in " + names);
        }
        return names.indexOf(name);
    }

    public double[] f() {
        double[] f = new double[model.variables().size()];
        Arrays.fill(f, Double.NaN);
        model.evaluate(point, f);
        return f;
    }

    public double delay(String name) {
        return model.delay(1 + find(model.delays(), name), point);
    }

    /** A row of the Jacobian, with 0 where the sparsity lists nothing. */
    public double[] gradient(int row) {
        double[] entries = new double[model.sparsity().entries()];
        Arrays.fill(entries, Double.NaN);
        model.differentiate(point, entries);
        double[] dense = new double[point.length];
        for (int entry = model.sparsity().start(row); entry < model.sparsity().end(row); entry++) {
            dense[model.sparsity().column(entry)] = entries[entry];
        }
        return dense;
    }

    public double slope(int row, String name) {
        return gradient(row)[position(name)];
    }

    public List<Integer> columns(int row) {
        List<Integer> columns = new ArrayList<>();
        for (int entry = model.sparsity().start(row); entry < model.sparsity().end(row); entry++) {
            columns.add(model.sparsity().column(entry));
        }
        return columns;
    }

    public double[][] mass() {
        int n = model.variables().size();
        double[][] dense = new double[n][n];
        for (MatrixEntry entry : model.mass()) {
            dense[entry.row()][entry.column()] += entry.value();
        }
        return dense;
    }
}
