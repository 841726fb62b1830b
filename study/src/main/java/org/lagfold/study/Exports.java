package org.lagfold.study;

import java.io.IOException;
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
        List<Discretization> discretizations = plugins.of(Service.DISCRETIZATION).stream()
                .map(provider -> (Discretization) NullGuard.around(Service.DISCRETIZATION, provider))
                .toList();
        try {
            exporter.export(new Exporter.Request(result, folder, discretizations, point));
        } catch (RuntimeException | LinkageError e) {
            throw new IOException(Service.EXPORTER.describe(exporter.id()) + " broke down with " + e, e);
        }
    }
}
