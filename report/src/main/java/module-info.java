import org.jspecify.annotations.NullMarked;
import org.lagfold.api.report.Exporter;
import org.lagfold.report.HtmlReport;
import org.lagfold.report.VtkExport;

/** Figures, the HTML page, and files for ParaView. */
@NullMarked
module org.lagfold.report {
    requires org.lagfold.api;

    provides Exporter with
            HtmlReport,
            VtkExport;
}
