package org.lagfold.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** What the page's script needs to draw the figures from other points of view. All decisions of style are in it. */
final class PageData {
    private final JsonGenerator json;

    /** In the order of their first use, by which the figures refer to them. */
    private final Map<Sheet, Integer> positions = new LinkedHashMap<>();

    private PageData(JsonGenerator json) {
        this.json = json;
    }

    /** As JSON. Takes the pictures in the order of the page. */
    static String of(List<Gallery.Picture> pictures, List<Curve> curves, Details details) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = ScriptData.generator(text)) {
            new PageData(json).write(pictures, curves, details);
        }
        return text.toString();
    }

    private void write(List<Gallery.Picture> pictures, List<Curve> curves, Details details) throws IOException {
        curves.forEach(curve -> position(curve.sheet()));
        json.writeStartObject();
        json.writeStringField("serif", Lettering.SERIF);
        json.writeArrayFieldStart("figures");
        for (Gallery.Picture picture : pictures) {
            json.writeStartObject();
            json.writeStringField("file", picture.file());
            if (picture.figure() instanceof Plane plane) {
                plane(plane);
            } else {
                scene((Scene) picture.figure());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("sheets");
        for (Sheet sheet : positions.keySet()) {
            json.writeStartObject();
            sheet(sheet);
            json.writeArrayFieldStart("details");
            if (position(sheet) < curves.size()) {
                details.write(curves.get(position(sheet)), json);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private int position(Sheet sheet) {
        return positions.computeIfAbsent(sheet, added -> positions.size());
    }

    private void sheet(Sheet sheet) throws IOException {
        json.writeStringField("step", sheet.step());
        json.writeNumberField("firstRow", sheet.firstRow());
        json.writeNumberField("rows", sheet.rows());
        json.writeObjectFieldStart("columns");
        for (Map.Entry<String, double[]> column : sheet.columns().entrySet()) {
            double[] values = column.getValue();
            boolean constant = Arrays.equals(values, 0, values.length - 1, values, 1, values.length);
            json.writeStringField(column.getKey(), ScriptData.exact(constant ? Arrays.copyOf(values, 1) : values));
        }
        json.writeEndObject();
    }

    private void plane(Plane plane) throws IOException {
        Plane.View view = plane.view();
        Rectangle box = Frame.of(plane).box();
        ScriptData.numbers(json, "box", box.left(), box.top(), box.right(), box.bottom());
        ends(view.x(), view.y());
        json.writeArrayFieldStart("choices");
        for (Quantity choice : plane.choices()) {
            json.writeStartObject();
            name(choice.name());
            json.writeFieldName("columns");
            ScriptData.texts(json, choice.columns());
            json.writeBooleanField("log", choice.log());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeNumberField("across", plane.choices().indexOf(view.across()));
        json.writeNumberField("up", plane.choices().indexOf(view.up()));
        traces(plane.traces());
        markers(plane.markers());
        json.writeArrayFieldStart("shading");
        for (List<Xy> outline : plane.shading()) {
            json.writeStartArray();
            json.writeString(
                    ScriptData.exact(outline.stream().mapToDouble(Xy::x).toArray()));
            json.writeString(
                    ScriptData.exact(outline.stream().mapToDouble(Xy::y).toArray()));
            json.writeEndArray();
        }
        json.writeEndArray();
        if (plane.map().isPresent()) {
            var map = plane.map().get();
            json.writeObjectFieldStart("map");
            name(map.name());
            ends(map.x(), map.y());
            json.writeNumberField("columns", map.columns());
            json.writeStringField("cells", ScriptData.exact(map.cells()));
            json.writeEndObject();
        }
    }

    private void traces(List<Plane.Trace> traces) throws IOException {
        List<Pen> pens = traces.stream().map(Plane.Trace::pen).distinct().toList();
        json.writeArrayFieldStart("pens");
        for (Pen pen : pens) {
            pen(pen);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("traces");
        for (Plane.Trace trace : traces) {
            json.writeStartObject();
            json.writeNumberField("sheet", position(trace.sheet()));
            json.writeNumberField("from", trace.from());
            json.writeNumberField("to", trace.to());
            json.writeNumberField("pen", pens.indexOf(trace.pen()));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void markers(List<Plane.Marker> markers) throws IOException {
        json.writeArrayFieldStart("markers");
        for (Plane.Marker marker : markers) {
            json.writeStartObject();
            json.writeNumberField("sheet", position(marker.sheet()));
            json.writeNumberField("row", marker.row());
            json.writeStringField("text", marker.text());
            json.writeStringField("colour", marker.colour());
            json.writeBooleanField("filled", marker.filled());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void scene(Scene scene) throws IOException {
        Camera camera = scene.camera();
        json.writeNumberField("azimuth", camera.azimuth());
        json.writeNumberField("elevation", camera.elevation());
        ScriptData.numbers(json, "middle", camera.middle().x(), camera.middle().y());
        json.writeNumberField("size", camera.size());
        axes(scene);
        shapes(scene.shapes());
        json.writeArrayFieldStart("strands");
        for (Scene.Strand strand : scene.strands()) {
            json.writeStartObject();
            json.writeFieldName("pen");
            pen(strand.pen());
            points("points", strand.points());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("pins");
        for (Scene.Pin pin : scene.pins()) {
            json.writeStartObject();
            json.writeStringField("text", pin.label());
            ScriptData.numbers(json, "at", pin.at().x(), pin.at().y(), pin.at().z());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void axes(Scene scene) throws IOException {
        json.writeArrayFieldStart("axes");
        for (int k = 0; k < scene.axes().size(); k++) {
            Axis axis = scene.axes().get(k);
            json.writeStartObject();
            name(scene.names().get(k));
            json.writeArrayFieldStart("ticks");
            for (Axis.Tick tick : axis.ticks(Cage.INTERVALS)) {
                json.writeStartArray();
                json.writeNumber(axis.fraction(tick.value()));
                json.writeString(tick.label());
                json.writeEndArray();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void shapes(List<Scene.Shape> shapes) throws IOException {
        List<Tint> tints = List.of(Tint.values());
        json.writeFieldName("tints");
        ScriptData.texts(json, tints.stream().map(tint -> tint.colour(1)).toList());
        json.writeArrayFieldStart("shapes");
        for (Scene.Shape shape : shapes) {
            json.writeArray(
                    new int[] {tints.indexOf(shape.tint()), shape.corners().size()}, 0, 2);
        }
        json.writeEndArray();
        points(
                "corners",
                shapes.stream().flatMap(shape -> shape.corners().stream()).toList());
    }

    private void points(String field, List<Xyz> points) throws IOException {
        ScriptData.coarse(
                json,
                field,
                points.stream()
                        .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
                        .toArray());
    }

    private void name(String name) throws IOException {
        json.writeStringField("name", name);
        json.writeStringField("markup", Lettering.write(name, new Markup()).toString());
    }

    private void pen(Pen pen) throws IOException {
        json.writeStartObject();
        json.writeStringField("colour", pen.colour());
        json.writeNumberField("width", pen.width());
        json.writeStringField("dashes", pen.dashes());
        json.writeBooleanField("dots", pen.dots());
        json.writeEndObject();
    }

    private void ends(Axis x, Axis y) throws IOException {
        ScriptData.numbers(json, "x", x.low(), x.high());
        ScriptData.numbers(json, "y", y.low(), y.high());
    }
}
