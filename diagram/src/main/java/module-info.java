import org.jspecify.annotations.NullMarked;

/** The automatic diagram. */
@NullMarked
module org.lagfold.diagram {
    requires org.lagfold.api;

    provides org.lagfold.api.survey.Survey with
            org.lagfold.diagram.Diagram;
}
