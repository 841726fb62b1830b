package org.lagfold.diagram;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;

/**
 * The step's context for work that may be thrown away: it holds the warnings back.
 *
 * @param plain whether to hide the user's settings, which are meant for the first parameter and not for a scout
 */
record Notebook(Context step, boolean plain, List<String> warnings) implements Context {
    Notebook(Context step, Attempt attempt) {
        this(step, attempt.scout(), new CopyOnWriteArrayList<>());
    }

    @Override
    public <T> Optional<T> setting(Option<T> option) {
        return plain ? Optional.empty() : step.setting(option);
    }

    @Override
    public double tolerance() {
        return step.tolerance();
    }

    @Override
    public <T extends Plugin> T chosen(Class<T> service) {
        return step.chosen(service);
    }

    @Override
    public <T extends Plugin> Optional<T> available(Class<T> service) {
        return step.available(service);
    }

    @Override
    public <T extends Plugin> T provider(Class<T> service, String id) {
        return step.provider(service, id);
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }
}
