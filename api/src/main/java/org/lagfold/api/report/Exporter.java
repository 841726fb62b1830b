package org.lagfold.api.report;

import java.io.IOException;
import java.io.OutputStream;
import org.lagfold.api.Plugin;

/** The service that turns results into further files. A run into a folder ends by calling every exporter. */
public interface Exporter extends Plugin {
    void export(Request request) throws IOException;

    /** What to export, and where. */
    record Request(StudyResult result, Folder folder) {}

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
}
