package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.Corrector;
import org.lagfold.api.stability.Floquet;
import org.lagfold.api.stability.Stability;

/**
 * A context for calling providers without the host. Immutable.
 *
 * <p>It offers the providers on the test's class path or module path. Where there is none, a dense Newton iteration
 * stands in for the {@link Corrector}, and {@link Stability} and {@link Floquet} say that they have no answer.
 */
public final class TestContext implements Context {
    private final Map<Class<?>, Plugin> chosen;
    private final Map<String, Object> settings;
    private final Consumer<String> warnings;

    private TestContext(Map<Class<?>, Plugin> chosen, Map<String, Object> settings, Consumer<String> warnings) {
        this.chosen = chosen;
        this.settings = settings;
        this.warnings = warnings;
    }

    /** With no settings, the first provider of each service, and the tolerance 1e-8. A warning fails the test. */
    public static TestContext standard() {
        return new TestContext(Map.of(), Map.of(), message -> fail("unexpected warning: " + message));
    }

    /** With this provider as the chosen one. */
    public <T extends Plugin> TestContext using(Class<T> service, T provider) {
        return new TestContext(with(chosen, service, provider), settings, warnings);
    }

    /** With the installed provider of this id as the chosen one. */
    public <T extends Plugin> TestContext using(Class<T> service, String id) {
        return using(service, provider(service, id));
    }

    /** With a value for an option, of the option's type. */
    public TestContext set(String key, Object value) {
        return new TestContext(chosen, with(settings, key, value), warnings);
    }

    /** With warnings that go to a listener, and fail no test. */
    public TestContext onWarning(Consumer<String> listener) {
        return new TestContext(chosen, settings, listener);
    }

    private static <K, V> Map<K, V> with(Map<K, V> map, K key, V value) {
        Map<K, V> more = new HashMap<>(map);
        more.put(key, value);
        return more;
    }

    static <T extends Plugin> Stream<T> installed(Class<T> service) {
        return ServiceLoader.load(service).stream().map(ServiceLoader.Provider::get);
    }

    private <T extends Plugin> Stream<T> candidates(Class<T> service) {
        return Stream.of(Stream.ofNullable(chosen.get(service)), installed(service), Stream.of(new StandIn()))
                .flatMap(providers -> providers)
                .filter(service::isInstance)
                .map(service::cast);
    }

    @Override
    public <T> Optional<T> setting(Option<T> option) {
        Optional<T> value = Optional.ofNullable(settings.get(option.key())).map(option.type()::cast);
        assertTrue(value.stream().allMatch(option.allows()), "'" + option.key() + "' must be " + option.expected());
        return value;
    }

    @Override
    public double tolerance() {
        return 1e-8;
    }

    @Override
    public <T extends Plugin> T chosen(Class<T> service) {
        return available(service).orElseThrow(() -> missing(service.getSimpleName()));
    }

    @Override
    public <T extends Plugin> Optional<T> available(Class<T> service) {
        return candidates(service).findFirst();
    }

    @Override
    public <T extends Plugin> T provider(Class<T> service, String id) {
        return candidates(service)
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow(() -> missing(service.getSimpleName() + " '" + id + "'"));
    }

    private static ComputationException missing(String what) {
        return new ComputationException(
                ComputationException.Reason.PLUGIN,
                "this test needs a " + what + "; add a module that provides one to the test's dependencies");
    }

    @Override
    public void warn(String message) {
        warnings.accept(message);
    }
}
