package org.lagfold.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Equilibrium;

/** Writes an orbit or a connection as a table against time: the chosen one, or those of all special points. */
public final class CsvExport implements Exporter {
    private static final int FEWEST_ROWS = 500;

    @Override
    public String id() {
        return "csv";
    }

    @Override
    public String description() {
        return "On demand, writes STEP.LABEL.csv with an orbit against time, for one point or for all special ones.";
    }

    @Override
    public boolean automatic() {
        return false;
    }

    @Override
    public boolean takesPoint() {
        return true;
    }

    @Override
    public void export(Request request) throws IOException {
        if (request.point().isPresent()) {
            Choice choice = request.point().get();
            if (choice.point().solution() instanceof Equilibrium) {
                throw new Refusal(choice.name()
                        + " is an equilibrium, whose state is in its step's CSV file; choose an orbit or a connection");
            }
            write(choice, request);
            return;
        }
        for (StepResult step : request.result().steps()) {
            for (SpecialPoint special : step.special()) {
                if (!(special.point().solution() instanceof Equilibrium)) {
                    write(new Choice(step.name() + "." + special.label(), special.point()), request);
                }
            }
        }
    }

    private static void write(Choice choice, Request request) throws IOException {
        Course course =
                Course.of(choice.point().solution(), request).orElseThrow().evaluable();
        double[] times = course.times(FEWEST_ROWS);
        double[][] values = course.at(times, course.variables().size());
        StringBuilder out = new StringBuilder("t");
        for (String name : course.variables()) {
            out.append(',').append(name.matches("[^,\"\r\n]*") ? name : '"' + name.replace("\"", "\"\"") + '"');
        }
        for (int k = 0; k < times.length; k++) {
            out.append('\n').append(times[k] * course.duration());
            for (double[] variable : values) {
                out.append(',').append(variable[k]);
            }
        }
        byte[] text = out.append('\n').toString().getBytes(StandardCharsets.UTF_8);
        request.folder().write(choice.name() + ".csv", file -> file.write(text));
    }
}
