package org.lagfold.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;

class StudyTextTest {
    private static final String TEXT = "title = \"Rössler, τ\"\nx = 1\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEveryUnicodeEncodingAndLineEnd(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                byte[] bytes = (mark + TEXT.replace("\n", lineEnd)).getBytes(Charset.forName(charset));
                assertEquals(
                        TEXT,
                        StudyText.read(Files.write(folder.resolve("s"), bytes)).text());
            }
        }
    }

    @Test
    void composesAccents() {
        assertEquals(TEXT, new StudyText("s", TEXT.replace("ö", "o\u0308")).text());
    }

    @Test
    void refusesOtherCodePagesAndMixturesAtTheFirstForeignCharacter() throws IOException {
        for (String page : List.of("windows-1251", "KOI8-R", "Shift_JIS")) {
            String text = "a = 1\r\n# " + (page.equals("Shift_JIS") ? "遅延方程式" : "модель");
            Path file = Files.write(folder.resolve("s"), text.getBytes(Charset.forName(page)));
            assertTrue(refusal(file).startsWith(file + ":2:3: this character is not valid UTF-8"), page);
        }
        Path file = Files.writeString(folder.resolve("s"), "# τ ");
        Files.write(file, "ö\n".getBytes(StandardCharsets.ISO_8859_1), StandardOpenOption.APPEND);
        assertTrue(refusal(file).startsWith(file + ":1:5: this character is not valid UTF-8"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "title = \"The “best”\u00A0model – so far\" # it’s \"",
                "title = 'l’été' # “",
                "title = \"a \\\" ” −\"",
                "title = '''\n‘a’ ’’’ − ''''",
                "title = \"\"\"\n“““ − \\\"\"\" −\"\"\"\"\"\nx = \"”\"",
                "title = \"\" # ” −",
                "a = 1 # was\u2028b = 2\n# or\u2029c = 3\nd = 'x\u2028y'",
                "title = \"“”\"\nx = \"””” −\"",
                "title = '’'\nx = ['‘’', '’']",
                "title = \"\\n\u0303 \\u002e\u0301\""
            })
    void leavesValidTomlAsItIs(String toml) {
        assertFalse(Toml.parse(toml).hasErrors());
        assertEquals(toml, new StudyText("s", toml).text());
    }

    @Test
    void leavesRandomValidTomlAsItIs() {
        List<String> signs =
                List.of("\"", "\"", "'", "'", "“", "”", "‘", "’", "\\", "#", " ", "−", "\u2028", "\n", "a");
        List<String> quotes = List.of("\"", "'", "\"\"\"", "'''");
        Random random = new Random(1);
        int valid = 0;
        for (int trial = 0; trial < 2000; trial++) {
            StringBuilder toml = new StringBuilder();
            for (String key : List.of("a", "b")) {
                String quote = quotes.get(random.nextInt(quotes.size()));
                toml.append(key).append(" = ").append(quote);
                random.ints(random.nextInt(5), 0, signs.size()).forEach(k -> toml.append(signs.get(k)));
                toml.append(quote).append(random.nextBoolean() ? " # ”\u2028c = −1\n" : "\n");
            }
            if (!Toml.parse(toml.toString()).hasErrors()) {
                valid++;
                StudyText text = new StudyText("s", toml.toString());
                assertEquals(toml.toString(), text.text());
                assertFalse(Toml.parse(LeanToml.of(text)).hasErrors(), toml::toString);
            }
        }
        assertTrue(valid > 500);
    }

    @Test
    void mendsWhatTomlCannotRead() {
        String clean = "# c\na = \"\"\"\nx\n\"\"\"\n# d\nb = 1\n";
        for (String pasted : List.of(
                clean.replace('\n', '\u2028'),
                clean.strip().replace('\n', '\u2029') + "\n",
                clean.replace("\"\n# d\n", "\"\u2028# d\u2028"),
                clean.replace("= \"\"\"", "= \"\"”"),
                clean.replace("= \"\"\"", "= \"””"),
                clean.replace("= \"\"\"", "= “\"\""))) {
            assertEquals(clean, new StudyText("s", pasted).text());
        }
        assertEquals("a = 1 # x\u2028b = 2\nc = -1", new StudyText("s", "a = 1 # x\u2028b = 2\nc = −1").text());
    }

    @Test
    void namesAMissingFileAndAFolder() {
        assertTrue(refusal(folder.resolve("none")).contains("no such file"));
        assertTrue(refusal(folder).contains("is a folder"));
    }

    private static String refusal(Path file) {
        return assertThrows(BadInputException.class, () -> StudyText.read(file)).getMessage();
    }
}
