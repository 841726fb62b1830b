package org.lagfold.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What the page's script needs to draw the figures from other points of view. All decisions of style are in it. */
final class PageData {
    private final Map<Sheet, Integer> positions = new HashMap<>();
    private final List<Json> sheets = new ArrayList<>();

    private PageData() {}

    /** Takes the pictures in the order of the page. */
    static Json of(List<Gallery.Picture> pictures, List<Curve> curves, Details details) {
        PageData data = new PageData();
        curves.forEach(curve -> data.add(curve.sheet(), details.of(curve)));
        List<Json> figures = new ArrayList<>();
        for (Gallery.Picture picture : pictures) {
            Json json = picture.figure() instanceof Plane plane ? data.plane(plane) : scene((Scene) picture.figure());
            figures.add(json.put("file", picture.file()));
        }
        return new Json()
                .put("serif", Lettering.SERIF)
                .put("sheets", data.sheets)
                .put("figures", figures);
    }

    private int add(Sheet sheet, List<Json> details) {
        Json columns = new Json();
        sheet.columns().forEach((name, values) -> {
            boolean constant = Arrays.equals(values, 0, values.length - 1, values, 1, values.length);
            columns.put(name, Json.exact(constant ? Arrays.copyOf(values, 1) : values));
        });
        positions.put(sheet, sheets.size());
        sheets.add(new Json()
                .put("step", sheet.step())
                .put("firstRow", sheet.firstRow())
                .put("rows", sheet.rows())
                .put("columns", columns)
                .put("details", details));
        return sheets.size() - 1;
    }

    private int position(Sheet sheet) {
        Integer known = positions.get(sheet);
        return known == null ? add(sheet, List.of()) : known;
    }

    private Json plane(Plane plane) {
        Plane.View view = plane.view();
        Rectangle box = Frame.of(plane).box();
        List<Pen> pens =
                plane.traces().stream().map(Plane.Trace::pen).distinct().toList();
        List<Json> traces = new ArrayList<>();
        for (Plane.Trace trace : plane.traces()) {
            traces.add(new Json()
                    .put("sheet", position(trace.sheet()))
                    .put("from", trace.from())
                    .put("to", trace.to())
                    .put("pen", pens.indexOf(trace.pen())));
        }
        List<Json> markers = new ArrayList<>();
        for (Plane.Marker marker : plane.markers()) {
            markers.add(new Json()
                    .put("sheet", position(marker.sheet()))
                    .put("row", marker.row())
                    .put("text", marker.text())
                    .put("colour", marker.colour())
                    .put("filled", marker.filled()));
        }
        List<List<String>> shading = new ArrayList<>();
        for (List<Xy> outline : plane.shading()) {
            shading.add(List.of(
                    Json.exact(outline.stream().mapToDouble(Xy::x).toArray()),
                    Json.exact(outline.stream().mapToDouble(Xy::y).toArray())));
        }
        Json json = new Json()
                .put("box", List.of(box.left(), box.top(), box.right(), box.bottom()))
                .put("x", ends(view.x()))
                .put("y", ends(view.y()))
                .put(
                        "choices",
                        plane.choices().stream()
                                .map(choice -> named(choice.name())
                                        .put("columns", choice.columns())
                                        .put("log", choice.log()))
                                .toList())
                .put("across", plane.choices().indexOf(view.across()))
                .put("up", plane.choices().indexOf(view.up()))
                .put("pens", pens.stream().map(PageData::pen).toList())
                .put("traces", traces)
                .put("markers", markers)
                .put("shading", shading);
        plane.map()
                .ifPresent(map -> json.put(
                        "map",
                        named(map.name())
                                .put("x", ends(map.x()))
                                .put("y", ends(map.y()))
                                .put("columns", map.columns())
                                .put("cells", Json.exact(map.cells()))));
        return json;
    }

    private static Json scene(Scene scene) {
        List<Json> axes = new ArrayList<>();
        for (int k = 0; k < scene.axes().size(); k++) {
            Axis axis = scene.axes().get(k);
            axes.add(named(scene.names().get(k))
                    .put(
                            "ticks",
                            axis.ticks(Cage.INTERVALS).stream()
                                    .map(tick -> List.of(axis.fraction(tick.value()), tick.label()))
                                    .toList()));
        }
        Camera camera = scene.camera();
        return new Json()
                .put("azimuth", camera.azimuth())
                .put("elevation", camera.elevation())
                .put("middle", List.of(camera.middle().x(), camera.middle().y()))
                .put("size", camera.size())
                .put("axes", axes)
                .put(
                        "tints",
                        Stream.of(Tint.values()).map(tint -> tint.colour(1)).toList())
                .put(
                        "shapes",
                        scene.shapes().stream()
                                .map(shape -> List.of(
                                        List.of(Tint.values()).indexOf(shape.tint()),
                                        shape.corners().size()))
                                .toList())
                .put(
                        "corners",
                        packed(scene.shapes().stream()
                                .flatMap(shape -> shape.corners().stream())
                                .toList()))
                .put(
                        "strands",
                        scene.strands().stream()
                                .map(strand ->
                                        new Json().put("pen", pen(strand.pen())).put("points", packed(strand.points())))
                                .toList())
                .put(
                        "pins",
                        scene.pins().stream()
                                .map(pin -> new Json()
                                        .put("text", pin.label())
                                        .put(
                                                "at",
                                                List.of(
                                                        pin.at().x(),
                                                        pin.at().y(),
                                                        pin.at().z())))
                                .toList());
    }

    private static Json packed(List<Xyz> positions) {
        return Json.coarse(positions.stream()
                .flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()))
                .toArray());
    }

    private static Json named(String name) {
        return new Json()
                .put("name", name)
                .put("markup", Lettering.write(name, new Markup()).toString());
    }

    private static Json pen(Pen pen) {
        return new Json()
                .put("colour", pen.colour())
                .put("width", pen.width())
                .put("dashes", pen.dashes())
                .put("dots", pen.dots());
    }

    private static List<Double> ends(Axis axis) {
        return List.of(axis.low(), axis.high());
    }
}
