package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Study;

/** Does what the tutorial's reader does, and must see what the page shows. */
@Tag("slow")
class TutorialTest {
    private static final Page TUTORIAL = Page.named("tutorial.md");
    private static final String PROMPT = "$ lagfold ";
    private static final String NUMBER = "-?\\d+(\\.\\d+)?(e-?\\d+)?";

    @TempDir
    Path home;

    @Test
    void eachCommandPrintsWhatIsShown() throws IOException, InterruptedException {
        Path study = Files.createFile(home.resolve("blood.toml"));
        for (Page.Block block : TUTORIAL.blocks()) {
            if (block.language().equals("toml")) {
                Files.writeString(study, block.code(), StandardOpenOption.APPEND);
            } else if (block.language().equals("console")) {
                assertShown(block.code().lines().toList());
            }
        }
    }

    @Test
    void theMistakeGetsTheMessageThatIsShown() throws IOException {
        Path study = Files.writeString(
                home.resolve("blood.toml"),
                TUTORIAL.blocks("toml").get(0).code().replace("gamma*x", "gama*x"));
        String message = assertThrows(
                        BadInputException.class, () -> Study.fromFile(study).build())
                .getMessage();
        assertTrue(message.endsWith(TUTORIAL.blocks("text").get(0).code().strip()), message);
    }

    /** The first line is the command. The others are printed in this order, with more where there are dots. */
    private void assertShown(List<String> shown) throws IOException, InterruptedException {
        assertTrue(shown.get(0).startsWith(PROMPT), shown.get(0));
        Command run = Command.lagfold(
                home, Map.of(), shown.get(0).substring(PROMPT.length()).split(" ", -1));
        assertEquals(0, run.status(), run.err());
        Iterator<String> printed = run.out().lines().iterator();
        for (String line : shown.subList(1, shown.size())) {
            boolean found = line.equals("...");
            while (!found && printed.hasNext()) {
                found = alike(words(line), words(printed.next()));
            }
            assertTrue(found, () -> "the tutorial shows\n" + line + "\nbut lagfold prints\n" + run.out());
        }
    }

    private static List<String> words(String line) {
        return List.of(line.strip().replace('\\', '/').split("[ ,]+", -1));
    }

    private static boolean alike(List<String> shown, List<String> printed) {
        // Another processor rounds differently, and follows another path on the chaotic attractor.
        double slack = shown.get(0).equals("lyapunov") ? 0.02 : 0;
        return shown.size() == printed.size()
                && IntStream.range(0, shown.size()).allMatch(i -> alike(shown.get(i), printed.get(i), slack));
    }

    /** Counts are equal, error estimates of one digit within a factor of 10, and decimals equal to the last digit. */
    private static boolean alike(String shown, String printed, double slack) {
        if (!shown.matches(NUMBER) || !printed.matches(NUMBER) || shown.matches("\\d+")) {
            return shown.equals(printed);
        }
        BigDecimal a = new BigDecimal(shown);
        BigDecimal b = new BigDecimal(printed);
        if (shown.matches("\\de-\\d+")) {
            return Math.abs(Math.log10(a.doubleValue() / b.doubleValue())) <= 1;
        }
        BigDecimal unit = a.ulp().max(b.ulp().min(a.ulp().scaleByPowerOfTen(2)));
        return a.subtract(b).abs().compareTo(unit.add(BigDecimal.valueOf(slack))) <= 0;
    }
}
