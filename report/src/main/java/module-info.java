import org.jspecify.annotations.NullMarked;
import org.lagfold.api.report.Exporter;
import org.lagfold.report.HtmlReport;

/** Figures and the HTML page. */
@NullMarked
module org.lagfold.report {
    requires org.lagfold.api;

    provides Exporter with
            HtmlReport;
}
