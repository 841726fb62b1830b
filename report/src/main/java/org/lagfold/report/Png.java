package org.lagfold.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Encodes small pictures, without the module java.desktop and the time that ImageIO takes to start. */
final class Png {
    private static final long SIGNATURE = 0x89504e470d0a1a0aL;
    private static final byte[] EIGHT_BITS_FROM_A_PALETTE = {8, 3, 0, 0, 0};

    private Png() {}

    /** A data URL. Takes rows from the top, of positions in a palette of at most 256 colours. */
    static String url(byte[][] rows, int[] palette) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(ByteBuffer.allocate(8).putLong(SIGNATURE).array());
        ByteBuffer header = ByteBuffer.allocate(13).putInt(rows[0].length).putInt(rows.length);
        chunk("IHDR", header.put(EIGHT_BITS_FROM_A_PALETTE).array(), file);
        ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
        for (int rgb : palette) {
            colours.put((byte) (rgb >> 16)).putShort((short) rgb);
        }
        chunk("PLTE", colours.array(), file);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            for (byte[] row : rows) {
                out.write(0); // no filter
                out.write(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        chunk("IDAT", packed.toByteArray(), file);
        chunk("IEND", new byte[0], file);
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
    }

    private static void chunk(String type, byte[] data, ByteArrayOutputStream file) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12).putInt(data.length);
        chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
