package org.lagfold.study.loading;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;

/**
 * What a jar says about itself, read without running any of it.
 *
 * @param module absent if it has no descriptor and cannot be an automatic module either
 * @param providers the names of its classes for each service of lagfold; none if it is a library
 * @param modular whether its module descriptor declares those
 * @param builtFor the version of the API that it was compiled against, if it says
 */
record Jar(
        Path path,
        Optional<ModuleDescriptor> module,
        Map<String, List<String>> providers,
        boolean modular,
        Optional<String> builtFor) {

    private static final String API = "org.lagfold.api";
    private static final String SERVICES = "META-INF/services/";
    private static final String VERSION_ATTRIBUTE = "Lagfold-Api";

    static Jar read(Path path) throws Unusable {
        try (JarFile file = new JarFile(path.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
            Optional<ModuleDescriptor> module = module(path, file.getJarEntry("module-info.class") != null);
            Map<String, List<String>> declared = new TreeMap<>();
            module.filter(descriptor -> !descriptor.isAutomatic()).stream()
                    .flatMap(descriptor -> descriptor.provides().stream())
                    .filter(provides -> provides.service().startsWith(API + "."))
                    .forEach(provides -> declared.put(provides.service(), provides.providers()));
            Optional<String> stated = Optional.ofNullable(file.getManifest())
                    .map(manifest -> manifest.getMainAttributes().getValue(VERSION_ATTRIBUTE));
            return new Jar(
                    path,
                    module,
                    declared.isEmpty() ? listed(file) : declared,
                    !declared.isEmpty(),
                    module.flatMap(Jar::compiledAgainst).or(() -> stated));
        } catch (IOException e) {
            throw new Unusable("it cannot be read as a jar (" + e.getMessage() + "); fetch or build it again");
        }
    }

    private static Optional<ModuleDescriptor> module(Path path, boolean hasDescriptor) throws Unusable {
        try {
            return ModuleFinder.of(path).findAll().stream().findFirst().map(ModuleReference::descriptor);
        } catch (FindException e) {
            if (!hasDescriptor) {
                return Optional.empty();
            }
            String cause = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
            throw cause.contains("major.minor")
                    ? Unusable.newerJava()
                    : new Unusable("its module descriptor is not valid (" + cause + "); build it again");
        }
    }

    private static Optional<String> compiledAgainst(ModuleDescriptor module) {
        return module.requires().stream()
                .filter(requires -> requires.name().equals(API))
                .findFirst()
                .flatMap(ModuleDescriptor.Requires::rawCompiledVersion);
    }

    private static Map<String, List<String>> listed(JarFile file) throws IOException {
        Map<String, List<String>> providers = new TreeMap<>();
        for (JarEntry entry : file.stream()
                .filter(each -> each.getName().startsWith(SERVICES + API + "."))
                .toList()) {
            try (InputStream in = file.getInputStream(entry)) {
                providers.put(
                        entry.getName().substring(SERVICES.length()),
                        new String(in.readAllBytes(), UTF_8)
                                .lines()
                                .map(line -> line.replaceFirst("#.*", "").strip())
                                .filter(line -> !line.isEmpty())
                                .distinct()
                                .toList());
            }
        }
        return providers;
    }

    boolean isPlugin() {
        return !providers.isEmpty();
    }

    boolean isModule(String name) {
        return module.map(ModuleDescriptor::name).equals(Optional.of(name));
    }

    void checkRelease() throws Unusable {
        if (builtFor.isPresent()) {
            Release needed = Release.parse(builtFor.get())
                    .orElseThrow(() -> new Unusable("it says that it is built for lagfold '" + builtFor.get()
                            + "', which is not a version; write one such as " + Release.own()));
            if (needed.isNewerThan(Release.own())) {
                throw new Unusable("it is built for the newer API of lagfold " + needed + ", and this is "
                        + Release.own() + "; update lagfold, or take an older version of the plugin");
            }
        }
    }
}
