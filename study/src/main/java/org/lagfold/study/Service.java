package org.lagfold.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.Plugin;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.normalform.NormalForms;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.simulation.Integrator;
import org.lagfold.api.simulation.SweepExecutor;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Stability;
import org.lagfold.api.survey.Survey;
import org.lagfold.api.wrapper.Wrapper;

/** The kinds of plugin that the host looks for. */
public enum Service {
    DEFINING_SYSTEM("find", DefiningSystem.class, null),
    ANALYSIS("find", Analysis.class, null),
    SURVEY("find", Survey.class, null),
    WRAPPER("wrapper", Wrapper.class, null),
    CONTINUATION("continuation", Continuation.class, "curve"),
    CORRECTOR("corrector", Corrector.class, "newton"),
    DISCRETIZATION("discretization", Discretization.class, "collocation"),
    STABILITY("stability", Stability.class, "pseudospectral"),
    FLOQUET("floquet", Floquet.class, "arnoldi"),
    NORMAL_FORMS("normal-forms", NormalForms.class, "series"),
    INTEGRATOR("integrator", Integrator.class, "automatic"),
    EXECUTOR("executor", SweepExecutor.class, "threads"),
    EXPORTER("exporter", Exporter.class, null);

    private final String key;
    private final Class<? extends Plugin> type;
    private final @Nullable String defaultId;

    Service(String key, Class<? extends Plugin> type, @Nullable String defaultId) {
        this.key = key;
        this.type = type;
        this.defaultId = defaultId;
    }

    /** Its name in studies and messages. */
    public String key() {
        return key;
    }

    /** The provider that a step uses unless the study names another; only the keys of {@code [methods]} have one. */
    public Optional<String> defaultId() {
        return Optional.ofNullable(defaultId);
    }

    Class<? extends Plugin> type() {
        return type;
    }

    /** Names a provider in a message. */
    String describe(String id) {
        return "the plugin " + key + " = \"" + id + "\"";
    }

    /** Names a provider in stored results. */
    String providerKey(String id) {
        return key + ":" + id;
    }

    /** An executor says only where rows are computed, and an exporter comes after all computing. */
    boolean decidesResults() {
        return this != EXECUTOR && this != EXPORTER;
    }

    /** The services that are chosen under {@code [methods]}. */
    static List<Service> methods() {
        return Arrays.stream(values()).filter(s -> s.defaultId != null).toList();
    }

    static Service of(Class<? extends Plugin> type) {
        return Arrays.stream(values())
                .filter(service -> service.type == type)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(type.getName() + " is not a service of lagfold"));
    }
}
