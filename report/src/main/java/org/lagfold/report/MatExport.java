package org.lagfold.report;

import java.io.IOException;
import java.util.List;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StepResult;

/** Writes MAT-files for DDE-BIFTOOL. Only {@link MatFiles} names the library, which so stays unloaded until then. */
public final class MatExport implements Exporter {
    @Override
    public String id() {
        return "mat";
    }

    @Override
    public String description() {
        return "On demand, writes STEP.mat for MATLAB and Octave, whose points have DDE-BIFTOOL's fields.";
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
        MatFiles files = new MatFiles(request);
        if (request.point().isPresent()) {
            files.write(request.point().get());
            return;
        }
        List<Curve> curves = Curve.all(request.result());
        for (StepResult step : request.result().steps()) {
            List<Curve> own = curves.stream()
                    .filter(curve -> curve.step().name().equals(step.name()))
                    .toList();
            if (!own.isEmpty()) {
                files.write(step.name(), own);
            }
        }
    }
}
