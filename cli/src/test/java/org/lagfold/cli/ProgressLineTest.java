package org.lagfold.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.study.Progress;

class ProgressLineTest {
    private long now;

    /** What is printed when a point arrives at each of these seconds, and then a warning. */
    private String shown(boolean interactive, double... seconds) {
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(err), interactive);
        try (ProgressLine line = new ProgressLine(terminal, () -> now)) {
            for (int i = 0; i < seconds.length; i++) {
                now = (long) (seconds[i] * 1e9);
                NamedValues a = new NamedValues(List.of("a"), seconds[i]);
                Point point =
                        new Point(new Equilibrium(a, a), Spectrum.unavailable(Spectrum.Kind.ROOTS, ""), List.of());
                line.found(new Progress.Update("s", List.of(new FreeParameter("a", new Range(0, 99))), i + 1, point));
            }
            line.warned("s", "care");
        }
        return err.toString().replace(System.lineSeparator(), "\n");
    }

    @Test
    void aLogGetsALineNowAndThen() {
        assertEquals("s: 3 points, a = 11\nwarning: step 's': care\n", shown(false, 1, 9, 11, 12, 20));
    }

    @Test
    void aTerminalGetsOneLineThatIsWipedBeforeAMessage() {
        String wipe = "\r" + " ".repeat(18) + "\r";
        assertEquals(
                "s: 2 points, a = 1" + wipe + "s: 4 points, a = 2" + wipe + "warning: step 's': care\n",
                shown(true, 0.1, 1, 1.1, 2));
    }
}
