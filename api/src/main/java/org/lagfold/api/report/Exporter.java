package org.lagfold.api.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.Plugin;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.result.Point;

/** The service that turns results into further files. {@code lagfold export} calls one by its id. */
public interface Exporter extends Plugin {
    /**
     * Writes the files.
     *
     * @throws Refusal if the request asks for what this format cannot hold
     */
    void export(Request request) throws IOException;

    /** Whether every run into a folder ends by calling it. Otherwise it runs only on demand. */
    default boolean automatic() {
        return true;
    }

    /** Whether it heeds {@link Request#point}. The host gives a point to no other. */
    default boolean takesPoint() {
        return false;
    }

    /**
     * What to export, and where.
     *
     * @param discretizations all that are installed
     * @param point present if the user wants only this one
     */
    record Request(StudyResult result, Folder folder, List<Discretization> discretizations, Optional<Choice> point) {
        public Request {
            discretizations = List.copyOf(discretizations);
        }

        /** The one that can restore a profile's mesh, and so evaluate it between its nodes, if that is installed. */
        public Optional<Discretization> discretization(MeshLayout layout) {
            return discretizations.stream()
                    .filter(provider -> provider.id().equals(layout.discretization()))
                    .findFirst();
        }
    }

    /**
     * One point of the results.
     *
     * @param name fit to begin a file name, such as {@code orbits.period-doubling-1} or {@code orbits.row-17}
     */
    record Choice(String name, Point point) {}

    /** The result folder. The host keeps track of its files, so that it never removes or replaces a user's. */
    @FunctionalInterface
    interface Folder {
        /** Writes a whole file or nothing. The name has no directory part. */
        void write(String name, Content content) throws IOException;
    }

    /** The bytes of a file. */
    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The user's mistake, and no fault of the disk. The message gives the cause and what to try. */
    final class Refusal extends IOException {
        private static final long serialVersionUID = 1L;

        public Refusal(String message) {
            super(message);
        }
    }
}
