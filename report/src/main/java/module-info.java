import org.jspecify.annotations.NullMarked;
import org.lagfold.api.report.Exporter;
import org.lagfold.report.CsvExport;
import org.lagfold.report.HtmlReport;
import org.lagfold.report.MatExport;
import org.lagfold.report.VtkExport;

/** Figures, the HTML page, and files for ParaView, MATLAB and spreadsheets. */
@NullMarked
module org.lagfold.report {
    requires com.fasterxml.jackson.core;
    requires org.lagfold.api;
    requires org.lagfold.model;
    requires us.hebi.matlab.mat.mfl.core;
    // MFL needs it, and as an automatic module cannot say so.
    requires jdk.unsupported;

    provides Exporter with
            HtmlReport,
            VtkExport,
            CsvExport,
            MatExport;
}
