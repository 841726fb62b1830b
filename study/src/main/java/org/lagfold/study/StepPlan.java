package org.lagfold.study;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;

/**
 * A step, checked and ready to run.
 *
 * @param fixed the parameters whose values on the whole branch are known before computing
 * @param ownKeys the keys written in the step itself
 * @param providerKeys the {@link Service#providerKey keys} of the providers that the step gets without asking for them
 */
record StepPlan(
        String name,
        Task task,
        ModelSource source,
        Start start,
        List<FreeParameter> vary,
        Map<String, Double> fixed,
        Methods methods,
        Set<String> ownKeys,
        Set<String> providerKeys) {

    String find() {
        return task.provider().id();
    }

    DefiningSystem.Request request(Origin origin, NamedValues parameters, Context context) {
        return new DefiningSystem.Request(source.model(), source.forcing(), origin, parameters, vary, context);
    }

    List<String> varied() {
        return vary.stream().map(FreeParameter::name).toList();
    }
}
