import org.jspecify.annotations.NullMarked;

/** The services of lagfold and the values that pass between them. A plugin needs nothing else. */
@NullMarked
module org.lagfold.api {
    requires static transitive org.jspecify;

    exports org.lagfold.api;
    exports org.lagfold.api.analysis;
    exports org.lagfold.api.continuation;
    exports org.lagfold.api.mesh;
    exports org.lagfold.api.model;
    exports org.lagfold.api.normalform;
    exports org.lagfold.api.report;
    exports org.lagfold.api.result;
    exports org.lagfold.api.simulation;
    exports org.lagfold.api.survey;
    exports org.lagfold.api.wrapper;
    exports org.lagfold.api.stability;
}
