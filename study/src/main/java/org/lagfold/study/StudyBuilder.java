package org.lagfold.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.Option;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.store.Original;

/**
 * A study under construction. It begins as a study file or as bare equations; a value given here replaces the
 * file's. Not safe to share between threads.
 */
public final class StudyBuilder {
    private final Place place;
    private final String defaultTitle;
    private final Optional<Original> original;
    private final List<String> overrides = new ArrayList<>();
    private Table study;
    private @Nullable Plugins plugins;

    StudyBuilder(Table study, Place place, String defaultTitle, Optional<Original> original) {
        this.study = study;
        this.place = place;
        this.defaultTitle = defaultTitle;
        this.original = original;
    }

    public StudyBuilder title(String title) {
        study = study.with(Entry.of("title", title, new Place.Named("title")));
        return this;
    }

    /** Declares a parameter, or changes its value. */
    public StudyBuilder parameter(String name, double value) {
        return put("parameters", name, value, "parameters." + name);
    }

    /** Changes a parameter that is already declared to a constant expression, as {@code --set} does. */
    public StudyBuilder set(String name, String expression) {
        String argument = "--set " + name + "=" + expression;
        List<String> declared = study.table("parameters", "[parameters]").keys();
        if (!declared.contains(name)) {
            throw new BadInputException(argument, Wording.unknown(name, "a parameter", declared));
        }
        return put("parameters", name, expression, argument);
    }

    /** A rough guess of one variable; the others start at 0. */
    public StudyBuilder state(String variable, double value) {
        return put("state", variable, value, "state." + variable);
    }

    /** The period with which the equations depend on time. */
    public StudyBuilder forcingPeriod(double period) {
        return forcing(period);
    }

    /** The same as an expression in the parameters; the model must be text. */
    public StudyBuilder forcingPeriod(String expression) {
        return forcing(expression);
    }

    private StudyBuilder forcing(Object period) {
        study = study.with(Entry.of(ForcingPeriod.KEY, period, new Place.Named(ForcingPeriod.KEY)));
        original.ifPresent(file -> overrides.add(ForcingPeriod.KEY + " = " + period));
        return this;
    }

    /** Declares what a variable becomes under a discrete symmetry, as in {@code discreteSymmetry("x", "-x")}. */
    public StudyBuilder discreteSymmetry(String variable, String image) {
        return symmetry("discrete", variable, image);
    }

    /** Declares one row of a rotation's generator, as in {@code rotationSymmetry("x", "-y")}. */
    public StudyBuilder rotationSymmetry(String variable, String turning) {
        return symmetry("rotation", variable, turning);
    }

    private StudyBuilder symmetry(String kind, String variable, String expression) {
        String where = "symmetry." + kind;
        Table given = study.table("symmetry", "[" + where + "]").table(kind, "[" + where + "]");
        study = study.withIn(
                "symmetry",
                Entry.of(
                        kind,
                        given.with(Entry.of(variable, expression, new Place.Named(where + "." + variable))),
                        new Place.Named(where)));
        original.ifPresent(file -> overrides.add(where + "." + variable + " = " + expression));
        return this;
    }

    /** Chooses a provider for all steps that do not choose their own. */
    public StudyBuilder use(Service service, String id) {
        return put("methods", service.key(), id, "methods." + service.key());
    }

    /** Sets any key of {@code [methods]} from its text, as {@code --use} does. */
    public StudyBuilder use(String key, String value) {
        return put("methods", key, value, "--use " + key + "=" + value);
    }

    /** The accuracy sought in all steps that do not set their own. */
    public StudyBuilder tolerance(double tolerance) {
        return option("tolerance", tolerance);
    }

    /** Sets a numeric {@link Option} for all steps whose providers have it. */
    public StudyBuilder option(String key, double value) {
        return put("methods", key, value, "methods." + key);
    }

    /** Adds a step, and throws {@link BadInputException} if its name is taken. */
    public StudyBuilder step(Step step) {
        Entry entry = step.entry();
        if (study.table("steps", "[steps.NAME]").get(entry.key()).isPresent()) {
            throw entry.keyPlace().error("there is already a step '" + entry.key() + "'; rename one");
        }
        study = study.withIn("steps", entry);
        original.ifPresent(file -> overrides.add("steps." + entry.key() + " = (added in Java)"));
        return this;
    }

    /** The providers to choose from, in place of the {@link Plugins#installed} ones. */
    public StudyBuilder plugins(Plugins available) {
        plugins = available;
        return this;
    }

    /**
     * Compiles the equations and checks all that can be checked without computing.
     *
     * @throws BadInputException at the first fault
     */
    public Study build() {
        Plugins available = plugins == null ? Plugins.installed() : plugins;
        Plan plan = Plan.of(study, place, defaultTitle, available);
        StudyResult heading =
                new StudyResult(plan.title(), plan.source().text(), plan.parameters(), overrides, List.of());
        return new Study(plan, heading, original, available);
    }

    private StudyBuilder put(String table, String key, Object value, String where) {
        study = study.withIn(table, Entry.of(key, value, new Place.Named(where)));
        original.ifPresent(file -> overrides.add(table + "." + key + " = " + value));
        return this;
    }
}
