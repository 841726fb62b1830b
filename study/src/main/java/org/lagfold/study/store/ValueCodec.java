package org.lagfold.study.store;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.lagfold.api.result.Value;

/** Fields as JSON and back, without loss. The kinds are kept apart, since an infinite number is written as a string. */
final class ValueCodec {
    private ValueCodec() {}

    /** The value as the summary shows it. */
    static Object plain(Value value) {
        if (value instanceof Value.Real real) {
            return real.value();
        } else if (value instanceof Value.Count count) {
            return count.value();
        } else if (value instanceof Value.Flag flag) {
            return flag.value();
        } else if (value instanceof Value.Reals reals) {
            return reals.values();
        } else if (value instanceof Value.Tuples tuples) {
            return tuples.values();
        }
        return ((Value.Text) value).value();
    }

    private static String group(Value value) {
        if (value instanceof Value.Real) {
            return "numbers";
        } else if (value instanceof Value.Count) {
            return "counts";
        } else if (value instanceof Value.Flag) {
            return "flags";
        } else if (value instanceof Value.Reals) {
            return "lists";
        }
        return value instanceof Value.Tuples ? "tuples" : "texts";
    }

    /** Adds each field to the object of its kind. */
    static JsonObject encode(Map<String, Value> fields, JsonObject json) {
        fields.forEach((name, value) -> json.child(group(value)).put(name, plain(value)));
        return json;
    }

    static Map<String, Value> decode(JsonObject json) {
        Map<String, Value> fields = new LinkedHashMap<>();
        read(json, "numbers", fields, (group, name) -> new Value.Real(group.number(name)));
        read(json, "counts", fields, (group, name) -> new Value.Count((long) group.number(name)));
        read(json, "flags", fields, (group, name) -> new Value.Flag(group.flag(name)));
        read(json, "texts", fields, (group, name) -> new Value.Text(group.text(name)));
        read(json, "lists", fields, (group, name) -> new Value.Reals(numbers(group.list(name, Object.class))));
        read(
                json,
                "tuples",
                fields,
                (group, name) -> new Value.Tuples(group.list(name, Object.class).stream()
                        .map(ValueCodec::numbers)
                        .toList()));
        return fields;
    }

    /** As {@link #encode}, for fields whose order matters. */
    static JsonObject encodeInOrder(Map<String, Value> fields, JsonObject json) {
        return encode(fields, json.put("order", List.copyOf(fields.keySet())));
    }

    static Map<String, Value> decodeInOrder(JsonObject json) {
        Map<String, Value> stored = decode(json);
        Map<String, Value> fields = new LinkedHashMap<>();
        json.list("order", String.class)
                .forEach(name -> Optional.ofNullable(stored.get(name)).ifPresent(value -> fields.put(name, value)));
        return fields;
    }

    private static List<Double> numbers(Object list) {
        return Arrays.stream(new JsonObject().put("list", list).numbers("list"))
                .boxed()
                .toList();
    }

    private static void read(
            JsonObject json, String kind, Map<String, Value> fields, BiFunction<JsonObject, String, Value> value) {
        if (json.has(kind)) {
            JsonObject group = json.object(kind);
            group.fields().keySet().forEach(name -> fields.put(name, value.apply(group, name)));
        }
    }
}
