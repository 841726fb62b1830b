package org.lagfold.study.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.lagfold.api.report.StepResult;
import org.slf4j.LoggerFactory;

/** What a run takes over from the one before it in the same folder. It begins as nothing. */
public final class Remains {
    private final Path folder;
    private final Optional<Manifest> manifest;
    private final Map<String, StepResult> steps = new LinkedHashMap<>();
    private final Set<String> files = new LinkedHashSet<>();

    public Remains(Path folder) throws IOException {
        this.folder = folder;
        manifest = ResultFolder.isResult(folder) ? Optional.of(Manifest.read(folder)) : Optional.empty();
    }

    /** Takes over as much of a step as its recipe would give again. The step that it starts from must be kept whole. */
    public void salvage(String name, String find, Recipe recipe) throws IOException {
        if (!manifest.map(earlier -> earlier.steps().containsKey(name)).orElse(false)) {
            return;
        }
        Optional<StoredStep> stored = read(name, find);
        Optional<Recipe> earlier = stored.flatMap(StoredStep::recipe);
        if (earlier.isPresent()) {
            StepResult step = stored.get().result();
            if (!StoredStep.isFinal(step)) {
                if (recipe.fingerprint().isPresent() && recipe.equals(earlier.get())) {
                    ResultFolder.growingFiles(step).forEach(this::keep);
                }
            } else if (recipe.agreesWith(earlier.get(), stored.get().used())) {
                steps.put(name, step);
                ResultFolder.filesOf(step).forEach(files::add);
                return;
            } else if (recipe.fingerprint().isPresent()
                    && recipe.fingerprint().equals(earlier.get().fingerprint())) {
                recipe.otherCode(earlier.get(), stored.get().used())
                        .ifPresent(why -> LoggerFactory.getLogger(Remains.class)
                                .warn("step '{}' is computed again, since {}", name, why));
            }
        }
        String journal = name + ResultFolder.JOURNAL;
        if (JournalFile.suits(folder.resolve(journal), recipe)) {
            keep(journal);
        }
    }

    /** A step that is damaged is computed again. */
    private Optional<StoredStep> read(String name, String find) throws Format.Newer {
        try {
            return Optional.of(PointReader.read(folder, name, find));
        } catch (Format.Newer e) {
            throw e;
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** A file that will be written further must be lagfold's own, and no link to another place. */
    private void keep(String file) {
        if (manifest.orElseThrow().files().contains(file)
                && Files.isRegularFile(folder.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
            files.add(file);
        }
    }

    /** The steps that need no computing. */
    public Map<String, StepResult> steps() {
        return Collections.unmodifiableMap(steps);
    }

    /** The files that stay. */
    Set<String> files() {
        return files;
    }
}
