package org.lagfold.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.lagfold.api.simulation.Integrator;

/** A third party's integrator, which is not on the workers unless it is sent. */
public final class Borrowed implements Integrator {
    @Override
    public String id() {
        return "borrowed";
    }

    @Override
    public String description() {
        return "Radau's method under another name.";
    }

    @Override
    public Stepper open(Request request) {
        return request.context().provider(Integrator.class, "radau").open(request);
    }

    static Path pack(Path jar) throws IOException {
        String name = Borrowed.class.getName();
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                InputStream code = Borrowed.class.getResourceAsStream("Borrowed.class")) {
            out.putNextEntry(new JarEntry(name.replace('.', '/') + ".class"));
            code.transferTo(out);
            out.putNextEntry(new JarEntry("META-INF/services/" + Integrator.class.getName()));
            out.write(name.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
