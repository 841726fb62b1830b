package org.lagfold.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.store.Original;
import org.lagfold.study.store.ResultFolder;

/**
 * A checked study, ready to run any number of times. Immutable.
 *
 * <pre>{@code
 * StudyResult result = Study.ofEquations("x' = -a*x(t-1)")
 *         .parameter("a", 1)
 *         .step(Step.of("steady", "equilibria").vary("a", 0.1, 2))
 *         .build()
 *         .run(RunOptions.defaults());
 * double a = result.step("steady").point("hopf-1").parameter("a");
 * }</pre>
 */
public final class Study {
    private static final String UNTITLED = "Study";

    private final Plan plan;
    private final StudyResult heading;
    private final Optional<Original> original;
    private final Plugins plugins;

    Study(Plan plan, StudyResult heading, Optional<Original> original, Plugins plugins) {
        this.plan = plan;
        this.heading = heading;
        this.original = original;
        this.plugins = plugins;
    }

    /**
     * Begins with a study file.
     *
     * @throws BadInputException if it cannot be read or is not TOML
     */
    public static StudyBuilder fromFile(Path file) {
        StudyText text = StudyText.read(file);
        return from(text, String.valueOf(file.getFileName()), Optional.of(file));
    }

    /**
     * Begins with the text of a study file.
     *
     * @throws BadInputException if it is not TOML
     */
    public static StudyBuilder fromToml(String toml) {
        return from(new StudyText("study", toml), UNTITLED, Optional.empty());
    }

    /** Begins with equations in the language of study files. */
    public static StudyBuilder ofEquations(String equations) {
        return of(equations, "equations");
    }

    /** Begins with a model that is written in Java. */
    public static StudyBuilder ofModel(Model model) {
        return of(model, "model");
    }

    private static StudyBuilder from(StudyText text, String title, Optional<Path> file) {
        Original original = new Original(text.text(), file);
        return new StudyBuilder(TomlReader.read(text), new Place.InFile(text, 0), title, Optional.of(original));
    }

    private static StudyBuilder of(Object equations, String place) {
        Table study = Table.EMPTY.with(Entry.of("equations", equations, new Place.Named(place)));
        return new StudyBuilder(study, new Place.Named("study"), UNTITLED, Optional.empty());
    }

    /**
     * Reads a result folder back whole. A step that was cut short has its points so far, and counts as failed.
     *
     * @throws IOException if it is not a result folder, is damaged, or has a newer format
     */
    public static StudyResult readResults(Path folder) throws IOException {
        return ResultFolder.read(folder);
    }

    public String title() {
        return plan.title();
    }

    /** The model at the study's parameter values. */
    public Model model() {
        return plan.source().model();
    }

    /** The names of the steps. */
    public List<String> steps() {
        return plan.names();
    }

    /** As {@link #open(String, StudyResult)}, for a step that starts from a state or a guess. */
    public Opening open(String step) {
        return open(step, heading);
    }

    /**
     * The zero problems that a step would follow, for another program to continue. Nothing is run or stored.
     *
     * @param earlier results that hold the step which it starts from
     * @throws BadInputException if there is no such step, it is an analysis, or the results lack its parent
     * @throws org.lagfold.api.ComputationException if it cannot start
     */
    public Opening open(String step, StudyResult earlier) {
        return Opening.of(plan, step, earlier, plugins);
    }

    /** Runs all steps in memory, on all cores. */
    public StudyResult run() {
        return run(RunOptions.defaults());
    }

    /**
     * Runs all steps in memory. A step that fails says so in its result; only what a {@link Progress} throws is
     * passed on. An interrupt ends the run early, with the results so far and the thread's interrupt status set.
     */
    public StudyResult run(RunOptions options) {
        return heading.withSteps(new Scheduler(plan, plugins, options, Optional.empty()).run());
    }

    /**
     * Runs all steps as {@link #run(RunOptions)} does, and stores each point as it is found.
     *
     * @param folder new, empty, or an earlier result, which is replaced or {@link RunOptions#resuming resumed}
     * @throws BadInputException if the folder is none of these, is in use or cannot be made; nothing has then been
     *     computed
     * @throws IOException if writing fails later; what was written can still be read
     */
    public StudyResult run(Path folder, RunOptions options) throws IOException {
        return new StoredRun(plan, heading, plugins).run(folder, original, options);
    }
}
