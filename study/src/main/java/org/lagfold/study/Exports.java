package org.lagfold.study;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StudyResult;

/** Calls exporters, and names the one that breaks down. */
record Exports(Plugins plugins) {
    List<Exporter> all() {
        return plugins.of(Service.EXPORTER).stream().map(Exporter.class::cast).toList();
    }

    void call(Exporter exporter, StudyResult result, Exporter.Folder folder, Optional<Exporter.Choice> point)
            throws IOException {
        try {
            exporter.export(new Exporter.Request(result, folder, discretizations(plugins), point));
        } catch (RuntimeException | LinkageError e) {
            Exporter.Folder nowhere = (name, content) -> content.writeTo(OutputStream.nullOutputStream());
            String why = NullGuard.culprit(
                            e,
                            plugins,
                            guarded -> exporter.export(
                                    new Exporter.Request(result, nowhere, discretizations(guarded), point)))
                    .map(breach -> " failed, since " + breach.getMessage())
                    .orElse(" broke down with " + e);
            throw new IOException(Service.EXPORTER.describe(exporter.id()) + why, e);
        }
    }

    private static List<Discretization> discretizations(Plugins plugins) {
        return plugins.of(Service.DISCRETIZATION).stream()
                .map(Discretization.class::cast)
                .toList();
    }
}
