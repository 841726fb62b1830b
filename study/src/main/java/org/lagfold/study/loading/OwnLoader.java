package org.lagfold.study.loading;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.stream.Stream;

/**
 * The class loader of a plugin that cannot have a layer: it is no module, its libraries cannot be modules beside the
 * host's, or the host is on the class path. Its own libraries come before the host's, so that it can bring other
 * versions of them.
 */
final class OwnLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    OwnLoader(Jar plugin, List<Jar> neighbours) {
        super(
                String.valueOf(plugin.path().getFileName()),
                Stream.concat(Stream.of(plugin), neighbours.stream())
                        .distinct()
                        .map(OwnLoader::url)
                        .toArray(URL[]::new),
                OwnLoader.class.getClassLoader());
    }

    private static URL url(Jar jar) {
        try {
            return jar.path().toUri().toURL();
        } catch (MalformedURLException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Whether a class or module of this name is the host's, if the host has it: both must mean the same types. */
    static boolean isShared(String name) {
        return Stream.of("org.lagfold.", "org.slf4j.", "org.jspecify.", "java.", "javax.", "jdk.")
                .anyMatch((name + ".")::startsWith);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            if (!isShared(name)
                    && findLoadedClass(name) == null
                    && findResource(name.replace('.', '/') + ".class") != null) {
                return findClass(name);
            }
            return super.loadClass(name, resolve);
        }
    }
}
