package org.lagfold.study.store;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lagfold.api.NamedValues;

/** A JSON object in memory. A getter throws {@link IllegalArgumentException} if its field is missing or malformed. */
final class JsonObject {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    static JsonObject of(NamedValues values) {
        JsonObject object = new JsonObject();
        double[] numbers = values.toArray();
        for (int i = 0; i < numbers.length; i++) {
            object.put(values.names().get(i), numbers[i]);
        }
        return object;
    }

    /** Takes an object, a list, an array of doubles, a double, an integer, a boolean or a string. */
    JsonObject put(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    /** The object under a name, which is added if it is not there. */
    JsonObject child(String name) {
        fields.computeIfAbsent(name, absent -> new JsonObject());
        return object(name);
    }

    Map<String, Object> fields() {
        return fields;
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    JsonObject object(String name) {
        return get(name, JsonObject.class);
    }

    String text(String name) {
        return get(name, String.class);
    }

    boolean flag(String name) {
        return get(name, Boolean.class);
    }

    double number(String name) {
        return toNumber(get(name, Object.class));
    }

    double[] numbers(String name) {
        return list(name, Object.class).stream()
                .mapToDouble(JsonObject::toNumber)
                .toArray();
    }

    double[] finiteNumbers(String name) {
        double[] numbers = numbers(name);
        if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw malformed(name);
        }
        return numbers;
    }

    /** A finite number above zero. */
    double positive(String name) {
        double number = number(name);
        if (!(number > 0 && Double.isFinite(number))) {
            throw malformed(name);
        }
        return number;
    }

    <T> List<T> list(String name, Class<T> type) {
        List<?> items = get(name, List.class);
        if (!items.stream().allMatch(type::isInstance)) {
            throw malformed(name);
        }
        return items.stream().map(type::cast).toList();
    }

    /** A whole number that is not negative. */
    int count(String name) {
        double number = number(name);
        if (number < 0 || number != (int) number) {
            throw malformed(name);
        }
        return (int) number;
    }

    Map<String, String> texts(String name) {
        JsonObject object = object(name);
        Map<String, String> texts = new LinkedHashMap<>();
        object.fields.keySet().forEach(key -> texts.put(key, object.text(key)));
        return texts;
    }

    NamedValues values(String name) {
        JsonObject object = object(name);
        List<String> names = List.copyOf(object.fields.keySet());
        return new NamedValues(names, names.stream().mapToDouble(object::number).toArray());
    }

    private <T> T get(String name, Class<T> type) {
        Object value = fields.get(name);
        if (value == null || !type.isInstance(value)) {
            throw malformed(name);
        }
        return type.cast(value);
    }

    private static double toNumber(Object value) {
        return value instanceof Double number ? number : Double.parseDouble(value.toString());
    }

    private static IllegalArgumentException malformed(String name) {
        return new IllegalArgumentException("'" + name + "' is missing or malformed");
    }
}
