package org.lagfold.study;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;

/** What the providers of one step see of the host. */
final class StepContext implements Context {
    private final Methods methods;
    private final Plugins plugins;
    private final Consumer<String> warnings;
    private final Set<String> asked = ConcurrentHashMap.newKeySet();

    StepContext(Methods methods, Plugins plugins, Consumer<String> warnings) {
        this.methods = methods;
        this.plugins = plugins;
        this.warnings = warnings;
    }

    @Override
    public <T> Optional<T> setting(Option<T> option) {
        asked.add(option.key());
        return methods.setting(option);
    }

    @Override
    public double tolerance() {
        return methods.tolerance();
    }

    @Override
    public <T extends Plugin> T chosen(Class<T> type) {
        Service service = Service.of(type);
        asked.add(service.key());
        Plugin chosen = methods.providers().get(service);
        return chosen == null ? provider(type, service.defaultId().orElse("")) : handOut(type, chosen);
    }

    @Override
    public <T extends Plugin> Optional<T> available(Class<T> type) {
        asked.add(Service.of(type).key());
        return Optional.ofNullable(methods.providers().get(Service.of(type))).map(chosen -> handOut(type, chosen));
    }

    @Override
    public <T extends Plugin> T provider(Class<T> type, String id) {
        Service service = Service.of(type);
        Plugin provider = plugins.find(service, id)
                .orElseThrow(() ->
                        new ComputationException(ComputationException.Reason.PLUGIN, plugins.missing(service, id)));
        return handOut(type, provider);
    }

    private <T extends Plugin> T handOut(Class<T> type, Plugin provider) {
        Service service = Service.of(type);
        if (service.decidesResults()) {
            asked.add(service.providerKey(provider.id()));
        }
        return Guards.around(type, provider);
    }

    /** Counts every method and provider as asked for. */
    void useAll() {
        use(methods.keys());
        use(plugins.providerKeys());
    }

    @Override
    public synchronized void warn(String message) {
        warnings.accept(message);
    }

    /** The keys of the providers and options that have been asked for, on which alone the result can depend. */
    Set<String> used() {
        return Set.copyOf(asked);
    }

    /** Counts keys as asked for, on behalf of an earlier run or another process. */
    void use(Collection<String> keys) {
        asked.addAll(keys);
    }

    /** The options that the user set and no provider has asked for. */
    Set<String> unread() {
        Set<String> unread = new TreeSet<>(methods.settings().keySet());
        unread.removeAll(asked);
        return unread;
    }
}
