package org.lagfold.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.BadInputException;
import org.lagfold.study.RunOptions;
import org.lagfold.study.StoredResults;
import org.lagfold.study.Study;

/** Stored results that are damaged, or newer. For a longer search, raise {@code -Drounds} and change {@code -Dseed}. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamageTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 100);
    private static final Pattern FIELD = Pattern.compile("\"[\\w.-]+\":\\[?(-?[\\d.E-]+|\"[^\"]*\"|true|false)");
    private static final List<String> ODD = List.of(
            "2147483647",
            "1073741824",
            "-1",
            "0",
            "1e308",
            "-1e308",
            "1e999",
            "0.5",
            "\"NaN\"",
            "\"../x\"",
            "\"\"",
            "null",
            "[]",
            "{}",
            "true");

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("seed", 1));
    private Map<String, String> texts;
    private StudyResult sound;

    @BeforeEach
    void copyTheFixture() throws IOException {
        texts = Folders.texts(Folders.copy(StoredFormatTest.FIRST, folder));
        sound = Study.readResults(folder);
    }

    private void change(String file, UnaryOperator<String> edit) throws IOException {
        Files.writeString(folder.resolve(file), edit.apply(texts.get(file)), ISO_8859_1);
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** With the checksums that the manual prescribes. */
    private static String resealed(String text) {
        StringBuilder lines = new StringBuilder();
        String last = "";
        for (String line : text.lines().toList()) {
            String body = line.substring(0, line.lastIndexOf(",\"crc\":\""));
            CRC32 crc = new CRC32();
            crc.update((last + body).getBytes(ISO_8859_1));
            last = "%08x".formatted(crc.getValue());
            lines.append(body).append(",\"crc\":\"").append(last).append("\"}\n");
        }
        return lines.toString();
    }

    private void assertRefused(String file, UnaryOperator<String> edit, String reason) throws IOException {
        change(file, edit);
        String message = assertThrows(IOException.class, StoredResults.in(folder)::report)
                .getMessage();
        assertTrue(message.contains(folder.resolve(file).toString()) && message.contains(reason), message);
        change(file, text -> text);
    }

    @Test
    void aRefusalNamesTheFileAndTheReason() throws IOException {
        assertRefused("steady.jsonl", text -> text.replace("1.026738", "1.026739"), "checksum is wrong");
        assertRefused("steady.jsonl", text -> text.replaceFirst("\\{\"side.*\n", ""), "line 2 of");
        assertRefused("steady.jsonl", text -> text + text, "after the end");
        assertRefused("steady.jsonl", text -> texts.get("fold.jsonl"), "another step");
        assertRefused("steady.jsonl", text -> text.replace("\"complete", "\"compete"), "checksum is wrong");
        assertRefused("lagfold.json", text -> text.replace("1.2", "1.3"), "checksum is wrong");
        assertRefused("lagfold.json", text -> "", "is damaged");
        assertRefused("map.csv", text -> text.replace("-0.06", "-0.07"), "checksum is wrong");
        assertRefused("map.csv", text -> text.replace(',', ';'), "too few cells");
        assertRefused("map.csv", text -> text.substring(0, text.length() - 5), "has 3 rows, and was written with 4");
        assertRefused(
                "orbits.jsonl",
                text -> resealed(text.replaceAll("\"degree\":\\d+", "\"degree\":2000000000")),
                "degree");
    }

    @Test
    void aNewerFormatIsNeitherReadNorReplaced() throws IOException {
        Study study =
                Study.fromFile(StoredFormatTest.FIRST.resolve("study.toml")).build();
        UnaryOperator<String> raise = text -> text.replace("\"format\":1", "\"format\":2");
        for (String file : List.of("lagfold.json", "steady.jsonl")) {
            assertRefused(file, raise, "has format 2, and this lagfold reads only format 1");
            change(file, raise);
            Map<String, String> before = Folders.texts(folder);
            assertThrows(
                    BadInputException.class,
                    () -> study.run(folder, RunOptions.defaults().resuming()));
            assertEquals(before, Folders.texts(folder));
            change(file, text -> text);
        }
    }

    @Test
    void furtherFieldsAndLinesAndWindowsLineEndsChangeNothing() throws IOException {
        change(
                "fold.jsonl",
                text -> resealed(text.replace("{\"side\"", "{\"later\":[null],\"side\"")
                        .replace("{\"status\"", "{\"novelty\":1,\"crc\":\"\"}\n{\"status\"")));
        for (String file : List.of("lagfold.json", "run.jsonl", "run.csv", "line.csv")) {
            change(file, text -> text.replace("\n", "\r\n"));
        }
        assertEquals(sound, Study.readResults(folder));
    }

    @Test
    void randomDamageIsRefusedOrLeavesOnlySoundResults() throws IOException {
        List<String> files = texts.keySet().stream()
                .filter(name -> name.matches(".*\\.jsonl|lagfold.json|(run|line|map).*\\.csv"))
                .toList();
        for (int round = 0; round < ROUNDS; round++) {
            String file = any(files);
            change(file, this::mangled);
            try {
                for (StepResult step : Study.readResults(folder).steps()) {
                    StepResult whole = sound.step(step.name());
                    boolean cut = step.failure()
                            .filter(why -> why.reason().equals("interrupted"))
                            .isPresent();
                    assertTrue(cut ? whole.points().containsAll(step.points()) : whole.equals(step), file);
                }
            } catch (IOException e) {
                assertTrue(e.getMessage().contains(file), e::getMessage);
            }
            change(file, text -> text);
        }
    }

    private String mangled(String text) {
        int from = random.nextInt(text.length());
        int to = Math.min(text.length(), from + 1 + random.nextInt(1 << random.nextInt(12)));
        String middle =
                switch (random.nextInt(6)) {
                    case 0 -> "";
                    case 1 -> "\0".repeat(to - from);
                    case 2 -> text.substring(from, to).repeat(2);
                    case 3 -> (char) (text.charAt(from) ^ (1 << random.nextInt(8))) + text.substring(from + 1, to);
                    case 4 -> "[".repeat(5000);
                    default -> any(ODD);
                };
        return text.substring(0, from) + middle + (random.nextInt(10) == 0 ? "" : text.substring(to));
    }

    /** As a faulty program might write them. Each field gets its turn, so that the rare counts are hit too. */
    @Test
    void oddValuesUnderGoodChecksumsBreakNothing() throws IOException {
        List<String> files = texts.keySet().stream()
                .filter(name -> name.matches(".*\\.jsonl|lagfold.json"))
                .toList();
        for (int round = 0; round < ROUNDS; round++) {
            String file = any(files);
            List<MatchResult> fields = FIELD.matcher(texts.get(file))
                    .results()
                    .filter(field -> !name(field).equals("\"crc\""))
                    .toList();
            String name = any(fields.stream().map(DamageTest::name).distinct().toList());
            MatchResult field =
                    any(fields.stream().filter(each -> name(each).equals(name)).toList());
            String value = any(ODD);
            change(file, text -> resealed(text.substring(0, field.start(1)) + value + text.substring(field.end(1))));
            try {
                Study.readResults(folder);
                if (round % 4 == 0) {
                    StoredResults.in(folder).report();
                }
            } catch (IOException e) {
                assertFalse(e.getMessage().contains("java."), () -> name + " = " + value + " in " + file + ": " + e);
            }
            change(file, text -> text);
            change("lagfold.json", text -> text);
            for (Path drawn : Folders.files(folder)) {
                if (!texts.containsKey(drawn.getFileName().toString())) {
                    Files.delete(drawn);
                }
            }
        }
    }

    private static String name(MatchResult field) {
        return field.group().substring(0, field.group().indexOf(':'));
    }
}
