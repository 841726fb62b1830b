package org.lagfold.study.store;

import java.nio.file.Path;
import java.util.Optional;

/** The text of a study file, and where it was read. */
public record Original(String text, Optional<Path> file) {}
