package org.lagfold.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.lagfold.api.report.Exporter;

/** Writes {@code report.html}, one page that needs no other file and no network, and each of its figures as SVG. */
public final class HtmlReport implements Exporter {
    @Override
    public String id() {
        return "html";
    }

    @Override
    public String description() {
        return "Writes report.html, and each of its figures as an SVG file.";
    }

    @Override
    public void export(Request request) throws IOException {
        List<Curve> curves = Curve.all(request.result());
        Gallery gallery = new Gallery(request.result(), curves);
        write("report.html", Page.of(request, curves, gallery), request.folder());
        for (Gallery.Picture picture : gallery.all()) {
            write(picture.file(), picture.svg() + "\n", request.folder());
        }
    }

    private static void write(String name, String text, Folder folder) throws IOException {
        folder.write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }
}
