import org.jspecify.annotations.NullMarked;

/** Makes models from equation text or from Java lambdas. */
@NullMarked
module org.lagfold.model {
    requires transitive org.lagfold.api;
    requires org.objectweb.asm;

    exports org.lagfold.model;
}
