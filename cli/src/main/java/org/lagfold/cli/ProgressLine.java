package org.lagfold.cli;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Digits;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.study.Progress;

/** Shows where long steps are: one line rewritten in place on a terminal, and a line now and then in a log. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final Duration ON_TERMINAL = Duration.ofMillis(250);
    private static final Duration IN_LOG = Duration.ofSeconds(10);

    /** A line that wraps cannot be rewritten. */
    private static final int WIDTH = 79;

    private final Terminal terminal;
    private final LongSupplier nanoTime;
    private final Map<String, Supplier<String>> running = new LinkedHashMap<>();
    private long lastShown;
    private int shownWidth;

    ProgressLine(Terminal terminal, LongSupplier nanoTime) {
        this.terminal = terminal;
        this.nanoTime = nanoTime;
        lastShown = nanoTime.getAsLong();
    }

    @Override
    public void found(Update update) {
        show(update.step(), () -> describe(update));
    }

    @Override
    public void advanced(String step, double fraction) {
        show(step, () -> step + ": " + (int) (100 * fraction) + "%");
    }

    private void show(String step, Supplier<String> state) {
        long now = nanoTime.getAsLong();
        running.put(step, state);
        if (now - lastShown < (terminal.interactive() ? ON_TERMINAL : IN_LOG).toNanos()) {
            return;
        }
        lastShown = now;
        String line = running.values().stream().map(Supplier::get).collect(Collectors.joining(" | "));
        if (terminal.interactive()) {
            rewrite(line.length() > WIDTH ? line.substring(0, WIDTH) : line);
        } else {
            terminal.err().println(line);
        }
    }

    private static String describe(Update update) {
        StringBuilder text = new StringBuilder(update.step() + ": " + Columns.count(update.steps(), "point"));
        for (FreeParameter free : update.vary()) {
            double value = update.point().solution().parameters().get(free.name());
            text.append(", ").append(free.name()).append(" = ").append(Digits.significant(value, 6));
        }
        return text.toString();
    }

    @Override
    public void warned(String step, String warning) {
        say("warning: step '" + step + "': " + warning);
    }

    @Override
    public void finished(StepResult step) {
        running.remove(step.name());
        lastShown = nanoTime.getAsLong();
        say(step.failure()
                .map(Failure::message)
                .orElseGet(() -> String.format(
                        Locale.ROOT,
                        "%s: %s in %.2f s",
                        step.name(),
                        step.findings().isPresent() ? "done" : Columns.count(step.steps(), "point"),
                        step.seconds())));
    }

    @Override
    public void kept(StepResult step) {
        step.warnings().forEach(warning -> warned(step.name(), warning));
        say(step.failure().map(Failure::message).orElse(step.name() + ": kept from the earlier run"));
    }

    private void say(String message) {
        rewrite("");
        terminal.err().println(message);
    }

    private void rewrite(String line) {
        if (shownWidth > 0) {
            terminal.err().print("\r" + " ".repeat(shownWidth) + "\r");
        }
        terminal.err().print(line);
        terminal.err().flush();
        shownWidth = line.length();
    }

    @Override
    public void close() {
        rewrite("");
    }
}
