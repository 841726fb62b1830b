import org.jspecify.annotations.NullMarked;

/** Radau collocation, and curves of critical damping. */
@NullMarked
module org.example.plugin {
    requires org.lagfold.api;

    provides org.lagfold.api.mesh.Discretization with
            org.example.plugin.radau.Radau;
    provides org.lagfold.api.continuation.DefiningSystem with
            org.example.plugin.damping.CriticalDamping;
}
