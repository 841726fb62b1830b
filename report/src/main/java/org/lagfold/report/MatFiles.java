package org.lagfold.report;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.zip.Deflater;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Points and branches as DDE-BIFTOOL's structures, in files of MATLAB's format 5. */
record MatFiles(Exporter.Request request) {
    /**
     * DDE-BIFTOOL joins points into arrays only if they have the same fields, so those that stay empty are there too.
     */
    private static final List<String> SPARE = List.of("stability", "nmfm", "nvec");

    private static final List<String> SPARE_OF_CONNECTIONS =
            List.of("lambda_v", "lambda_w", "v", "w", "alpha", "epsilon", "nvec");

    /** The library's own header has the date, with which equal results would give unequal files. */
    private static final class Undated extends Mat5File {
        Undated() {
            super("MATLAB 5.0 MAT-file, written by lagfold");
        }
    }

    void write(Exporter.Choice choice) throws IOException {
        write(
                choice.name(),
                "point",
                points(List.of(choice.point())),
                choice.point().solution());
    }

    /** A branch whose points change their kind, as from orbits to connections, becomes several. */
    void write(String step, List<Curve> curves) throws IOException {
        List<Map<String, Array>> branches = new ArrayList<>();
        for (Curve curve : curves) {
            List<Point> points = curve.branch().points();
            int from = 0;
            for (int to = 1; to <= points.size(); to++) {
                if (to == points.size()
                        || !kind(points.get(to).solution())
                                .equals(kind(points.get(from).solution()))) {
                    branches.add(branch(curve, from, to));
                    from = to;
                }
            }
        }
        write(step, "branches", struct(branches), curves.get(0).first());
    }

    private void write(String name, String variable, Struct content, Solution sample) throws IOException {
        Mat5File file = new Undated();
        file.addArray(variable, content)
                .addArray("parameter_names", texts(sample.parameters().names()))
                .addArray("variable_names", texts(Space.level(sample).names()));
        request.folder().write(name + ".mat", out -> {
            // The stream is the host's to close, and compression would have to seek in it.
            Sink sink = Sinks.wrapNonSeeking(new FilterOutputStream(out) {
                @Override
                public void write(byte[] bytes, int from, int count) throws IOException {
                    out.write(bytes, from, count);
                }

                @Override
                public void close() {}
            });
            Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
            sink.close();
        });
    }

    private Map<String, Array> branch(Curve curve, int from, int to) throws Exporter.Refusal {
        List<Point> points = curve.branch().points().subList(from, to);
        List<String> parameters = curve.first().parameters().names();
        List<String> labels = new ArrayList<>(Collections.nCopies(to - from, ""));
        for (Curve.Special special : curve.special()) {
            int k = special.row() - from;
            if (k >= 0 && k < labels.size()) {
                labels.set(k, (labels.get(k) + " " + special.point().label()).strip());
            }
        }
        Map<String, Array> branch = new LinkedHashMap<>();
        branch.put("point", points(points));
        branch.put("on", text(curve.branch().find()));
        branch.put(
                "free",
                rows(curve.varied().stream()
                        .mapToDouble(name -> parameters.indexOf(name) + 1)
                        .toArray()));
        branch.put("label", texts(labels));
        branch.put(
                "unstable",
                rows(points.stream()
                        .mapToDouble(point -> point.spectrum().unstable().stream()
                                .asDoubleStream()
                                .findAny()
                                .orElse(Double.NaN))
                        .toArray()));
        return branch;
    }

    private static String kind(Solution solution) {
        return solution instanceof Equilibrium ? "stst" : solution instanceof Orbit ? "psol" : "hcli";
    }

    private Struct points(List<Point> points) throws Exporter.Refusal {
        List<Map<String, Array>> all = new ArrayList<>();
        for (Point point : points) {
            all.add(point(point.solution()));
        }
        return struct(all);
    }

    private Map<String, Array> point(Solution solution) throws Exporter.Refusal {
        Map<String, Array> point = new LinkedHashMap<>();
        point.put("kind", text(kind(solution)));
        point.put("parameter", rows(solution.parameters().toArray()));
        if (solution instanceof Equilibrium equilibrium) {
            point.put("x", column(equilibrium.state()));
        } else {
            Course course = Course.of(solution, request).orElseThrow().evaluable();
            Resampled resampled = Resampled.of(course);
            point.put("mesh", rows(resampled.mesh()));
            point.put("degree", Mat5.newScalar(resampled.degree()));
            point.put("profile", rows(resampled.profile()));
            point.put("period", Mat5.newScalar(course.duration()));
        }
        if (solution instanceof Connection connection) {
            point.put("x1", column(connection.saddle()));
            point.put("x2", column(connection.target()));
            SPARE_OF_CONNECTIONS.forEach(name -> point.put(name, Mat5.newMatrix(0, 0)));
        } else {
            SPARE.forEach(name -> point.put(name, Mat5.newMatrix(0, 0)));
            point.put("flag", text(""));
        }
        return point;
    }

    private static Struct struct(List<Map<String, Array>> elements) {
        Struct struct = Mat5.newStruct(1, elements.size());
        for (int k = 0; k < elements.size(); k++) {
            for (Map.Entry<String, Array> field : elements.get(k).entrySet()) {
                struct.set(field.getKey(), k, field.getValue());
            }
        }
        return struct;
    }

    private static Matrix rows(double[]... rows) {
        Matrix matrix = Mat5.newMatrix(rows.length, rows[0].length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                matrix.setDouble(i, j, rows[i][j]);
            }
        }
        return matrix;
    }

    private static Matrix column(NamedValues values) {
        return rows(DoubleStream.of(values.toArray())
                .mapToObj(x -> new double[] {x})
                .toArray(double[][]::new));
    }

    /** In UTF-16, as MATLAB itself writes it; Octave cuts UTF-8 short. */
    private static Array text(String text) {
        return Mat5.newString(text, CharEncoding.Utf16);
    }

    private static Cell texts(List<String> texts) {
        Cell cell = Mat5.newCell(1, texts.size());
        for (int k = 0; k < texts.size(); k++) {
            cell.set(k, text(texts.get(k)));
        }
        return cell;
    }
}
