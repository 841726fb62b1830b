package org.lagfold.study;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlKeyValue;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlValue;

/** Reads TOML into entries that know their places. */
final class TomlReader {
    private final StudyText file;
    private final int[] lineStarts;

    private TomlReader(StudyText file) {
        this.file = file;
        String text = file.text();
        lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
    }

    static Table read(StudyText file) {
        TomlReader reader = new TomlReader(file);
        TomlParseResult document = Toml.parse(file.text());
        if (document.hasErrors()) {
            throw reader.explain(document.errors().get(0));
        }
        return reader.table(document, new Place.InFile(file, 0));
    }

    private Table table(TomlTable table, Place parent) {
        List<Entry> entries = new ArrayList<>();
        for (String key : table.keySet()) {
            TomlKeyValue entry = table.entry(List.of(key));
            entries.add(entry(key, place(entry.position(), parent), entry.value()));
        }
        return new Table(entries);
    }

    private Entry entry(String key, Place keyPlace, TomlValue toml) {
        Place place = place(toml.position(), keyPlace);
        Object value = toml.get();
        if (value instanceof TomlTable table) {
            value = table(table, place);
        } else if (value instanceof TomlArray array) {
            value = new Entry.Items(IntStream.range(0, array.size())
                    .mapToObj(i -> entry(key, place, array.entry(i).value()))
                    .toList());
        }
        return new Entry(key, keyPlace, value, place);
    }

    private Place place(@Nullable TomlPosition position, Place otherwise) {
        return position == null ? otherwise : new Place.InFile(file, index(position));
    }

    private int index(TomlPosition position) {
        String text = file.text();
        int index = lineStarts[Math.min(position.line(), lineStarts.length) - 1];
        for (int column = 1; column < position.column() && index < text.length(); column++) {
            index += Character.charCount(text.codePointAt(index));
        }
        return index;
    }

    private BadInputException explain(TomlParseError error) {
        String text = file.text();
        int index = index(error.position());
        int opening = unclosedString(text);
        if (opening >= 0 && index >= text.stripTrailing().length()) {
            return new Place.InFile(file, opening).error("this string is never closed; end it with three quotes");
        }
        int lineEnd = text.indexOf('\n', index);
        String before = text.substring(text.lastIndexOf('\n', index - 1) + 1, index);
        String after = text.substring(index, lineEnd < 0 ? text.length() : lineEnd);
        String cause = String.valueOf(error.getMessage());
        return new Place.InFile(file, index).error("not valid TOML: " + cause + "; " + hint(cause, before, after));
    }

    /** Where the last multi-line string opens, if nothing closes it; otherwise -1. */
    private static int unclosedString(String text) {
        boolean odd = Pattern.compile("\"\"\"").matcher(text).results().count() % 2 == 1;
        return odd ? text.lastIndexOf("\"\"\"") : -1;
    }

    /** Guesses the slip from the text of the line before and after the error. */
    private static String hint(String cause, String before, String after) {
        if (cause.contains("previously defined")) {
            return "keep only one of the two";
        }
        if (after.matches("[“”„‘’].*")) {
            return "use straight quotes (\")";
        }
        if (after.matches("[\\p{Z}\\p{Cf}&&[^ ]].*")) {
            return "replace this invisible character by an ordinary space";
        }
        if (after.matches("[−–—].*")) {
            return "write the minus sign as -";
        }
        if (after.startsWith("\\") || before.endsWith("\\")) {
            return "a backslash begins an escape; write names without it";
        }
        if (before.matches(".*\\d") && after.matches(",\\d.*")) {
            return "write a decimal point, not a comma, and put a list in [ ]";
        }
        if (after.startsWith(".") && before.matches(".*[-+=\\[, \\d]")) {
            return "a decimal point needs a digit on each side, as in 0.5 or 1.0";
        }
        if (before.matches("\\s*\\w*|.*\\{(.*,)?\\s*\\w*") && after.matches("[^\\s=:]+\\s*=.*")) {
            return "a name with anything but a-z, 0-9, _ and - needs quotes, as in \"α\" = 1 or \"x[2]\" = 1,"
                    + " and equations go inside equations = \"\"\" ... \"\"\"";
        }
        return before.contains("=")
                ? "text and expressions need quotes, as in tau = \"pi/2\", and each bracket its partner"
                : "each line is KEY = VALUE, a [table] or a # comment";
    }
}
