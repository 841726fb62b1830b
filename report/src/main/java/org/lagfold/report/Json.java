package org.lagfold.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes JSON that can stand inside a script element: no text in it holds a character that HTML knows. */
final class Json {
    private static final int STEPS = 0xffff;

    private final Map<String, Object> fields = new LinkedHashMap<>();

    /** Takes a text, a number, a boolean, another object, or a collection of these. */
    Json put(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    /** Doubles bit for bit, in Base64. */
    static String exact(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    /** Finite numbers that are only drawn, to 1 part in 65535 of their range. */
    static Json coarse(double[] values) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        Axis.include(values, range);
        Axis axis = new Axis(range.getMin(), range.getMax());
        byte[] steps = new byte[2 * values.length];
        for (int k = 0; k < values.length; k++) {
            long step = Math.round(STEPS * axis.fraction(values[k]));
            steps[2 * k] = (byte) step;
            steps[2 * k + 1] = (byte) (step >> 8);
        }
        return new Json()
                .put("low", axis.low())
                .put("high", axis.high())
                .put("steps", Base64.getEncoder().encodeToString(steps));
    }

    private static void write(Object value, StringBuilder out) {
        if (value instanceof Json object) {
            String separator = "";
            out.append('{');
            for (Map.Entry<String, Object> field : object.fields.entrySet()) {
                quote(field.getKey(), out.append(separator));
                write(field.getValue(), out.append(':'));
                separator = ",";
            }
            out.append('}');
        } else if (value instanceof Collection<?> items) {
            String separator = "";
            out.append('[');
            for (Object item : items) {
                write(item, out.append(separator));
                separator = ",";
            }
            out.append(']');
        } else if (value instanceof String text) {
            quote(text, out);
        } else {
            out.append(value instanceof Double number && !Double.isFinite(number) ? "null" : value);
        }
    }

    private static void quote(String text, StringBuilder out) {
        int done = 0;
        char[] characters = text.toCharArray();
        out.append('"');
        for (int k = 0; k < characters.length; k++) {
            char c = characters[k];
            if (c < ' ' || c == '"' || c == '\\' || c == '<' || c == '>' || c == '&' || c >= Character.MIN_SURROGATE) {
                out.append(text.substring(done, k))
                        .append("\\u")
                        .append(HexFormat.of().toHexDigits(c));
                done = k + 1;
            }
        }
        out.append(text.substring(done)).append('"');
    }

    @Override
    public String toString() {
        StringBuilder out = new StringBuilder();
        write(this, out);
        return out.toString();
    }
}
