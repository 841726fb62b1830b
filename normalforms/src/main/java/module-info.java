import org.jspecify.annotations.NullMarked;

/** Normal forms of bifurcations of equilibria, and predictors for the branches that leave them. */
@NullMarked
module org.lagfold.normalforms {
    requires org.lagfold.numerics;

    provides org.lagfold.api.normalform.NormalForms with
            org.lagfold.normalforms.SeriesNormalForms;
}
