package org.lagfold.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lagfold.api.Plugin;
import org.lagfold.study.loading.Code;
import org.lagfold.study.loading.InstalledJars;
import org.lagfold.study.loading.Offer;
import org.lagfold.study.loading.PluginFolder;
import org.lagfold.study.loading.Provenance;
import org.lagfold.study.loading.Release;
import org.lagfold.study.loading.Unusable;
import org.lagfold.study.store.FileProblems;
import org.lagfold.study.store.Recipe;

/**
 * The providers that a study can choose from. Immutable.
 *
 * <p>A jar that is broken, is built for a newer API or claims an id that is taken is left out whole, and listed by
 * {@link #refused}. It harms no other.
 */
public final class Plugins {
    private static final List<Class<? extends Plugin>> SERVICES = Stream.of(Service.values())
            .<Class<? extends Plugin>>map(Service::type)
            .toList();

    private final List<Provider> providers;
    private final List<Refusal> refused;

    /** The real paths of the jars that have been offered. */
    private final Set<Path> seen;

    /** The code of the providers from folders as it was loaded; a jar may be replaced while its classes live on. */
    private final Map<Class<?>, Code> loaded;

    /**
     * A plugin in one of its roles.
     *
     * @param origin the jar that it came from
     */
    public record Provider(Service service, Plugin plugin, String origin) {}

    /** A jar that was left out. The reason also says what to try. */
    public record Refusal(String origin, String reason) {
        /** Both in one sentence. */
        public String message() {
            return origin + " is not loaded: " + reason;
        }
    }

    private Plugins(List<Provider> providers, List<Refusal> refused, Set<Path> seen, Map<Class<?>, Code> loaded) {
        this.loaded = loaded;
        this.providers = providers;
        this.refused = refused;
        this.seen = seen;
    }

    /** The version of lagfold, and so of the API that it offers to plugins. */
    public static String hostVersion() {
        return Release.version();
    }

    /** No providers; add some {@link #with}. */
    public static Plugins none() {
        return new Plugins(List.of(), List.of(), Set.of(), Map.of());
    }

    /** The providers on the module path and the class path. */
    public static Plugins installed() {
        return none().taking(InstalledJars.read(SERVICES));
    }

    /**
     * These providers and those of the jars in a folder, or of one jar. Each plugin gets a {@link ModuleLayer} or a
     * class loader of its own, with the libraries that lie beside it. Loading a plugin runs its code.
     *
     * @throws BadInputException if the folder cannot be read
     */
    public Plugins withFolder(Path folder) {
        if (!Files.exists(folder)) {
            throw new BadInputException(folder.toString(), "there is no such folder of plugins; check the path");
        }
        try {
            Set<Path> all = new HashSet<>(seen);
            List<Offer> offers = PluginFolder.read(folder, SERVICES, all::add);
            Plugins more = taking(offers);
            Provenance provenance = new Provenance();
            Map<Class<?>, Code> code = new HashMap<>(loaded);
            more.deciding()
                    .filter(provider -> !providers.contains(provider))
                    .forEach(provider -> code.computeIfAbsent(Provenance.classOf(provider.plugin), provenance::of));
            return new Plugins(more.providers, more.refused, Set.copyOf(all), Map.copyOf(code));
        } catch (IOException e) {
            throw new BadInputException(folder.toString(), "its plugins cannot be read: " + FileProblems.explain(e));
        }
    }

    /**
     * These providers and one more, for every service that it implements.
     *
     * @throws BadInputException if its id is taken, or it is no proper provider
     */
    public Plugins with(Plugin plugin) {
        try {
            return with(plugin, InstalledJars.origin(plugin));
        } catch (Unusable e) {
            throw new BadInputException(plugin.getClass().getName(), e.reason());
        }
    }

    private Plugins taking(List<Offer> offers) {
        Plugins all = this;
        for (Offer offer : offers) {
            try {
                all = all.taking(offer);
            } catch (Unusable e) {
                all = new Plugins(
                        all.providers, append(all.refused, new Refusal(offer.origin(), e.reason())), seen, loaded);
            }
        }
        return all;
    }

    private Plugins taking(Offer offer) throws Unusable {
        try {
            Plugins more = this;
            for (Plugin plugin : offer.providers().load()) {
                more = more.with(plugin, offer.origin());
            }
            return more;
        } catch (Unusable | OutOfMemoryError e) {
            throw e;
        } catch (Throwable e) {
            throw Unusable.of(e);
        }
    }

    private Plugins with(Plugin plugin, String origin) throws Unusable {
        Declarations.check(plugin);
        List<Provider> more = new ArrayList<>(providers);
        for (Service service : Service.values()) {
            if (service.type().isInstance(plugin)) {
                for (Provider rival : more) {
                    if (rival.service.key().equals(service.key())
                            && rival.plugin.id().equals(plugin.id())) {
                        throw new Unusable("it is in conflict with " + rival.origin + ": both claim to be "
                                + service.describe(plugin.id()) + "; remove one, or give it another id");
                    }
                }
                more.add(new Provider(service, plugin, origin));
            }
        }
        if (more.size() == providers.size()) {
            throw new Unusable("its class " + plugin.getClass().getName() + " implements no service of lagfold");
        }
        more.sort(Comparator.comparing(Provider::service).thenComparing(provider -> provider.plugin.id()));
        return new Plugins(List.copyOf(more), refused, seen, loaded);
    }

    private static <T> List<T> append(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }

    /** All providers, by service and then by id. */
    public List<Provider> all() {
        return providers;
    }

    /** The jars that were left out. */
    public List<Refusal> refused() {
        return refused;
    }

    /** The providers of a service, by id. */
    public List<Plugin> of(Service service) {
        return providers.stream()
                .filter(provider -> provider.service == service)
                .map(Provider::plugin)
                .toList();
    }

    /** The same roles, each filled by a stand-in. */
    Plugins replacing(Function<Provider, Plugin> standIn) {
        return new Plugins(
                providers.stream()
                        .map(provider -> new Provider(provider.service, standIn.apply(provider), provider.origin))
                        .toList(),
                refused,
                seen,
                loaded);
    }

    private Stream<Provider> deciding() {
        return providers.stream().filter(provider -> provider.service.decidesResults());
    }

    /** The {@link Service#providerKey keys} of all providers that can decide a result. */
    List<String> providerKeys() {
        return deciding()
                .map(provider -> provider.service.providerKey(provider.plugin.id()))
                .toList();
    }

    /** The code behind each of those keys, and behind the host. */
    Map<String, Code> code() {
        Provenance provenance = new Provenance();
        Map<Class<?>, Code> byClass = new HashMap<>(loaded);
        Map<String, Code> code = new HashMap<>(Map.of(Recipe.HOST, provenance.ofHost()));
        deciding()
                .forEach(provider -> code.put(
                        provider.service.providerKey(provider.plugin.id()),
                        byClass.computeIfAbsent(Provenance.classOf(provider.plugin), provenance::of)));
        return code;
    }

    Optional<Plugin> find(Service service, String id) {
        return of(service).stream().filter(plugin -> plugin.id().equals(id)).findFirst();
    }

    /** The providers of all services that are chosen by the same key as this one. */
    Stream<Plugin> sharingKey(Service service) {
        return providers.stream()
                .filter(provider -> provider.service.key().equals(service.key()))
                .map(Provider::plugin);
    }

    /** The provider that an entry names, of any service that has the same key. */
    Plugin named(Service service, Entry entry) {
        String id = entry.text("the name of a plugin, in quotes");
        return sharingKey(service)
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow(() -> entry.place().error(missing(service, id)));
    }

    /** Says that there is no such provider, and where it may be. */
    String missing(Service service, String id) {
        List<String> ids = sharingKey(service).map(Plugin::id).toList();
        return StandardModules.lacking(service, id)
                        .orElseGet(() -> Wording.unknown(id, "an installed choice for '" + service.key() + "'", ids))
                + refused.stream()
                        .map(jar -> "; " + jar.origin + " is not loaded")
                        .collect(Collectors.joining());
    }
}
