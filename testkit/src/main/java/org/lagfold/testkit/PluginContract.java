package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;

/**
 * What holds for a provider of any service. Extend the subclass for yours.
 *
 * @param <T> the service
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class PluginContract<T extends Plugin> {
    final T provider;
    private final Class<T> service;

    PluginContract(Class<T> service, T provider) {
        this.service = service;
        this.provider = provider;
    }

    /** What the provider is given. Override it to set options, or to choose among other providers. */
    protected TestContext context() {
        return TestContext.standard().using(service, provider);
    }

    @Test
    void describesItself() {
        assertTrue(provider.id().matches("[a-z][a-z0-9.-]*"), "an id is a word in lower case, not " + provider.id());
        assertTrue(provider.description().matches("\\S.*"), "a description is one line");
        Set<String> keys = new HashSet<>();
        for (Option<?> option : provider.options()) {
            assertTrue(
                    option.key().matches("[a-z][a-z0-9-]*") && keys.add(option.key()),
                    "the key " + option.key() + " is repeated, or no word in lower case");
            assertTrue(
                    Set.of(Integer.class, Double.class, Boolean.class, String.class)
                            .contains(option.type()),
                    "no study can give a value of " + option.type());
        }
    }

    @Test
    void isInstalled() {
        assertEquals(
                List.of(provider.getClass()),
                TestContext.installed(service)
                        .filter(other -> other.id().equals(provider.id()))
                        .map(Object::getClass)
                        .toList(),
                "the providers with this id; name yours in module-info.java and in META-INF/services/"
                        + service.getName());
    }
}
