package org.lagfold.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The forms in which the page's script is given texts and numbers. */
final class ScriptData {
    private static final int STEPS = 0xffff;

    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .characterEscapes(new HtmlEscapes())
            .highestNonEscapedChar(Character.MIN_SURROGATE - 1)
            .build();

    private static final class HtmlEscapes extends CharacterEscapes {
        private static final long serialVersionUID = 1L;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            "<>&".chars().forEach(c -> codes[c] = ESCAPE_STANDARD);
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }

    private ScriptData() {}

    /** For JSON that can stand inside a script element: no text in it holds a character that HTML knows or forbids. */
    static JsonGenerator generator(Writer out) throws IOException {
        return FACTORY.createGenerator(out);
    }

    static void texts(JsonGenerator json, List<String> texts) throws IOException {
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    static void numbers(JsonGenerator json, String field, double... numbers) throws IOException {
        json.writeFieldName(field);
        json.writeArray(numbers, 0, numbers.length);
    }

    /** Doubles bit for bit, in Base64. */
    static String exact(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    /** Finite numbers that are only drawn, to 1 part in 65535 of their range. */
    static void coarse(JsonGenerator json, String field, double[] values) throws IOException {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        Axis.include(values, range);
        Axis axis = new Axis(range.getMin(), range.getMax());
        byte[] steps = new byte[2 * values.length];
        for (int k = 0; k < values.length; k++) {
            long step = Math.round(STEPS * axis.fraction(values[k]));
            steps[2 * k] = (byte) step;
            steps[2 * k + 1] = (byte) (step >> 8);
        }
        json.writeObjectFieldStart(field);
        json.writeNumberField("low", axis.low());
        json.writeNumberField("high", axis.high());
        json.writeBinaryField("steps", steps);
        json.writeEndObject();
    }
}
