package org.lagfold.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.model.text.Typography;
import org.slf4j.LoggerFactory;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlKeyValue;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlValue;
import org.tomlj.TomlVersion;

/** Reads TOML into entries that know their places. */
final class TomlReader {
    /** What a pasted sign means in these is for the equation language to say, or for the reader of the report. */
    private static final List<String> VERBATIM = List.of("title", "equations");

    private static final int MOST_DEPTH = 20;

    private final StudyText file;

    /** What the parser reads. */
    private final String text;

    /** For each line, the number of code points before it. */
    private final int[] lineStarts;

    /** For each code point, and for the end, its index in the text. The parser's columns count code points. */
    private final int[] indices;

    private TomlReader(StudyText file) {
        this.file = file;
        text = LeanToml.of(file);
        indices = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || !Character.isSupplementaryCodePoint(text.codePointAt(i - 1)))
                .toArray();
        lineStarts = IntStream.range(0, indices.length)
                .filter(k -> k == 0 || text.charAt(indices[k] - 1) == '\n')
                .toArray();
    }

    static Table read(StudyText file) {
        TomlReader reader = new TomlReader(file);
        PastedToml.separatorInComment(file.text())
                .ifPresent(index -> LoggerFactory.getLogger(TomlReader.class)
                        .warn(
                                "{}: this Unicode line separator does not end the comment; if what follows is meant to count, begin a new line there",
                                new Place.InFile(file, index).describe()));
        TomlParseResult document = parse(reader.text).orElseThrow(reader::breakdown);
        if (document.hasErrors()) {
            throw reader.explain(document.errors().get(0));
        }
        return reader.table(document, new Place.InFile(file, 0));
    }

    /** The parser lists its errors and gives what it could read in spite of them, but some make it break down. */
    private static Optional<TomlParseResult> parse(String text) {
        TomlParseOptions options =
                TomlParseOptions.sourceless().withVersion(TomlVersion.V1_1_0).withMaxNestingDepth(MOST_DEPTH);
        try {
            return Optional.of(Toml.parse(text, options));
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }

    /** The error in the lines before the one at which the parser breaks down, which is found by halving. */
    private BadInputException breakdown() {
        int sound = 0;
        int broken = lineStarts.length;
        while (broken - sound > 1) {
            int middle = (sound + broken) / 2;
            if (parse(text.substring(0, indices[lineStarts[middle]])).isPresent()) {
                sound = middle;
            } else {
                broken = middle;
            }
        }
        int end = indices[lineStarts[sound]];
        return parse(text.substring(0, end))
                .flatMap(beginning -> beginning.errors().stream().findFirst())
                .map(this::explain)
                .orElseGet(() -> new Place.InFile(file, end).error("not valid TOML; check the brackets and commas"));
    }

    private Table table(TomlTable table, Place parent) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (String written : table.keySet()) {
            TomlKeyValue entry = table.entry(List.of(written));
            Place place = place(entry.position(), parent);
            String key = Typography.plain(written);
            if (entries.put(key, entry(key, place, entry.value())) != null) {
                throw place.error("'" + key + "' is given twice, with signs that look alike; keep only one of the two");
            }
        }
        return new Table(List.copyOf(entries.values()));
    }

    private Entry entry(String key, Place keyPlace, TomlValue toml) {
        Place place = place(toml.position(), keyPlace);
        Object value = toml.get();
        if (value instanceof TomlTable table) {
            value = table(table, place);
        } else if (value instanceof TomlArray array) {
            List<Entry> items = IntStream.range(0, array.size())
                    .mapToObj(i -> entry(key, place, array.entry(i).value()))
                    .toList();
            refuseDecimalCommas(items);
            value = new Entry.Items(items);
        } else if (value instanceof String text && !VERBATIM.contains(key)) {
            value = Typography.plain(text);
        }
        return new Entry(key, keyPlace, value, place);
    }

    /**
     * {@code [0,5, 2]} is valid TOML with three items, but its spaces say that two were meant. Spaces after all commas
     * or after none show no such intent, and nor does a list with a decimal point in it.
     */
    private void refuseDecimalCommas(List<Entry> items) {
        if (items.size() < 3 || !items.stream().allMatch(item -> item.value() instanceof Number)) {
            return;
        }
        int[] starts = items.stream()
                .mapToInt(item -> ((Place.InFile) item.place()).index())
                .toArray();
        String list = text.substring(starts[0], text.indexOf(']', starts[starts.length - 1]));
        Matcher tight = Pattern.compile("(?<!\\d)\\d+,\\d+").matcher(list);
        if (!Pattern.compile("\\.|,\\d+,\\d").matcher(list).find() && tight.find()) {
            throw new Place.InFile(file, starts[0] + tight.start())
                    .error("is " + tight.group() + " one number or two? Write "
                            + tight.group().replace(',', '.')
                            + " with a decimal point, or put a space after every comma of the list");
        }
    }

    private Place place(@Nullable TomlPosition position, Place otherwise) {
        return position == null ? otherwise : new Place.InFile(file, index(position));
    }

    private int index(TomlPosition position) {
        int before = lineStarts[Math.min(position.line(), lineStarts.length) - 1] + position.column() - 1;
        return indices[Math.min(before, indices.length - 1)];
    }

    private BadInputException explain(TomlParseError error) {
        int index = index(error.position());
        int opening = TomlHints.unclosedString(text);
        if (opening >= 0 && index >= text.stripTrailing().length()) {
            return new Place.InFile(file, opening).error("this string is never closed; end it with three quotes");
        }
        String cause = String.valueOf(error.getMessage());
        return new Place.InFile(file, index)
                .error("not valid TOML: " + cause + "; " + TomlHints.at(file.text(), index, cause));
    }
}
