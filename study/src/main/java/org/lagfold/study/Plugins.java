package org.lagfold.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.lagfold.api.Plugin;

/** The providers that a study can choose from. Immutable. */
public final class Plugins {
    private static final Place PLACE = new Place.Named("plugins");

    private final Map<Service, List<Plugin>> providers;

    private Plugins(Map<Service, List<Plugin>> providers) {
        this.providers = providers;
    }

    /** No providers; add some {@link #with}. */
    public static Plugins none() {
        return new Plugins(Map.of());
    }

    /**
     * The providers on the module path and the class path.
     *
     * @throws BadInputException if one cannot be loaded, or two of a service have the same id
     */
    public static Plugins installed() {
        Plugins plugins = none();
        for (Service service : Service.values()) {
            try {
                for (Plugin plugin : ServiceLoader.load(service.type())) {
                    plugins = plugins.with(service, plugin);
                }
            } catch (ServiceConfigurationError | LinkageError e) {
                throw PLACE.error("a provider cannot be loaded (" + e.getMessage() + "); repair or remove its jar");
            }
        }
        return plugins;
    }

    /**
     * These providers and one more, for every service that it implements.
     *
     * @throws BadInputException if its id is taken
     */
    public Plugins with(Plugin plugin) {
        Plugins more = this;
        boolean provides = false;
        for (Service service : Service.values()) {
            if (service.type().isInstance(plugin)) {
                more = more.with(service, plugin);
                provides = true;
            }
        }
        if (!provides) {
            throw PLACE.error(plugin.getClass().getName() + " implements no service of lagfold");
        }
        return more;
    }

    private Plugins with(Service service, Plugin plugin) {
        Optional<Plugin> rival = sharingKey(service)
                .filter(other -> other.id().equals(plugin.id()))
                .findFirst();
        if (rival.isPresent()) {
            throw PLACE.error("both " + rival.get().getClass().getName() + " and "
                    + plugin.getClass().getName() + " claim to be " + service.describe(plugin.id())
                    + "; remove one, or give it another id");
        }
        List<Plugin> sorted = new ArrayList<>(of(service));
        sorted.add(plugin);
        sorted.sort(Comparator.comparing(Plugin::id));
        Map<Service, List<Plugin>> more = new EnumMap<>(Service.class);
        more.putAll(providers);
        more.put(service, List.copyOf(sorted));
        return new Plugins(more);
    }

    /** The providers of a service, by id. */
    public List<Plugin> of(Service service) {
        return providers.getOrDefault(service, List.of());
    }

    Optional<Plugin> find(Service service, String id) {
        return of(service).stream().filter(plugin -> plugin.id().equals(id)).findFirst();
    }

    /** The providers of all services that are chosen by the same key as this one. */
    Stream<Plugin> sharingKey(Service service) {
        return Stream.of(Service.values())
                .filter(other -> other.key().equals(service.key()))
                .flatMap(other -> of(other).stream());
    }

    /** The provider that an entry names, of any service that has the same key. */
    Plugin named(Service service, Entry entry) {
        String id = entry.text("the name of a plugin, in quotes");
        return sharingKey(service)
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow(() -> entry.place().error(missing(service, id)));
    }

    String missing(Service service, String id) {
        List<String> ids = sharingKey(service).map(Plugin::id).toList();
        return Wording.unknown(id, "an installed choice for '" + service.key() + "'", ids);
    }
}
