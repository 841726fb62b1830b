package org.lagfold.report;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Point;

/**
 * Writes {@code STEP.vtk} for each step that covers a manifold, as polygonal data in VTK's legacy text format. A
 * surface has its triangles, and a manifold of higher dimension a vertex for each point. The points are the rows of
 * {@code STEP.csv}, and carry its numbers.
 */
public final class VtkExport implements Exporter {
    @Override
    public String id() {
        return "vtk";
    }

    @Override
    public String description() {
        return "Writes STEP.vtk for ParaView, for each step that covers a manifold.";
    }

    @Override
    public void export(Request request) throws IOException {
        for (StepResult step : request.result().steps()) {
            if (step.cover().isPresent()) {
                byte[] text = text(step).getBytes(StandardCharsets.US_ASCII);
                request.folder().write(step.name() + ".vtk", out -> out.write(text));
            }
        }
    }

    static String text(StepResult step) {
        List<Point> points = step.points();
        Space space = Space.of(step);
        StringBuilder out = new StringBuilder("# vtk DataFile Version 3.0\n");
        String title = "lagfold: x, y and z are "
                + space.names().stream()
                        .map(name -> word(name.replace(' ', '.')))
                        .collect(Collectors.joining(", "));
        out.append(title, 0, Math.min(title.length(), 255)).append("\nASCII\nDATASET POLYDATA\n");
        out.append("POINTS " + points.size() + " double\n");
        points.stream().map(space::position).forEach(p -> out.append(p.x() + " " + p.y() + " " + p.z() + "\n"));
        List<Cover.Triangle> triangles = step.cover().orElseThrow().triangles();
        if (triangles.isEmpty()) {
            out.append("VERTICES " + points.size() + " " + 2 * points.size() + "\n");
            IntStream.range(0, points.size()).forEach(k -> out.append("1 " + k + "\n"));
        } else {
            out.append("POLYGONS " + triangles.size() + " " + 4 * triangles.size() + "\n");
            triangles.forEach(t -> out.append("3 " + t.a() + " " + t.b() + " " + t.c() + "\n"));
        }
        out.append("POINT_DATA " + points.size() + "\nSCALARS unstable int 1\nLOOKUP_TABLE default\n");
        points.forEach(
                point -> out.append(point.spectrum().unstable().orElse(-1)).append('\n'));
        fields(points.stream().map(Point::numbers).toList(), out);
        return out.toString();
    }

    /** Leaves out what some point lacks, since not every reader of this format takes NaN. */
    private static void fields(List<Map<String, Double>> rows, StringBuilder out) {
        List<String> names = rows.get(0).keySet().stream()
                .filter(name -> rows.stream().allMatch(row -> Double.isFinite(row.getOrDefault(name, Double.NaN))))
                .toList();
        out.append("FIELD numbers " + names.size() + "\n");
        for (String name : names) {
            out.append(word(name) + " 1 " + rows.size() + " double\n");
            rows.forEach(row -> out.append(row.get(name)).append('\n'));
        }
    }

    /** A name as one word of ASCII; VTK decodes the percent escapes. */
    private static String word(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
