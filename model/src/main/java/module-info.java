import org.jspecify.annotations.NullMarked;

/** Makes models from equation text or from Java lambdas. */
@NullMarked
@SuppressWarnings("module") // The host and the report are compiled later.
module org.lagfold.model {
    requires transitive org.lagfold.api;
    requires org.objectweb.asm;

    exports org.lagfold.model;
    exports org.lagfold.model.text to
            org.lagfold.report,
            org.lagfold.study;
}
