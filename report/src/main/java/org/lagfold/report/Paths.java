package org.lagfold.report;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The data of SVG paths, without the points that nobody would miss. */
final class Paths {
    /** In pixels: the most by which a thinned line strays from a point. */
    private static final double TOLERANCE = 0.15;

    /** Bounds the cost of thinning, which is quadratic in it at worst. */
    private static final int BATCH = 256;

    private Paths() {}

    /** A line through pixels, broken where one is not finite. */
    static String line(List<Xy> pixels) {
        StringBuilder path = new StringBuilder();
        int first = 0;
        for (int k = 0; k <= pixels.size(); k++) {
            if (k == pixels.size() || !pixels.get(k).isFinite()) {
                unbroken(pixels.subList(first, k), path);
                first = k + 1;
            }
        }
        return path.toString();
    }

    private static void unbroken(List<Xy> pixels, StringBuilder path) {
        if (pixels.isEmpty()) {
            return;
        }
        BitSet kept = new BitSet();
        for (int from = 0; from < pixels.size() - 1; from += BATCH) {
            thin(pixels, from, Math.min(from + BATCH, pixels.size() - 1), kept);
        }
        Xy previous = pixels.get(0);
        append(path.append('M'), Xy.ORIGIN, previous).append('l');
        if (kept.isEmpty()) {
            path.append("0 0 ");
        }
        for (int k = kept.nextSetBit(0); k >= 0; k = kept.nextSetBit(k + 1)) {
            append(path, previous, pixels.get(k)).append(' ');
            previous = pixels.get(k);
        }
        path.setLength(path.length() - 1);
    }

    /** Douglas and Peucker's method. */
    private static void thin(List<Xy> pixels, int from, int to, BitSet kept) {
        int farthest = -1;
        double most = TOLERANCE;
        for (int k = from + 1; k < to; k++) {
            double distance = pixels.get(k).distance(pixels.get(from), pixels.get(to));
            if (distance > most) {
                most = distance;
                farthest = k;
            }
        }
        if (farthest < 0) {
            kept.set(to);
        } else {
            thin(pixels, from, farthest, kept);
            thin(pixels, farthest, to, kept);
        }
    }

    /** One dot for each half pixel that has any. */
    static String dots(List<Xy> pixels) {
        Set<Long> taken = new HashSet<>();
        StringBuilder path = new StringBuilder();
        for (Xy p : pixels) {
            if (p.isFinite() && taken.add(Math.round(2 * p.x()) * 65_537 + Math.round(2 * p.y()))) {
                append(path.append('M'), Xy.ORIGIN, p).append("h0");
            }
        }
        return path.toString();
    }

    /** The step between two pixels that are each rounded to a tenth, so that rounding does not add up. */
    private static StringBuilder append(StringBuilder path, Xy from, Xy to) {
        tenths(path, Math.round(10 * to.x()) - Math.round(10 * from.x())).append(' ');
        return tenths(path, Math.round(10 * to.y()) - Math.round(10 * from.y()));
    }

    private static StringBuilder tenths(StringBuilder path, long count) {
        long size = Math.abs(count);
        path.append(count < 0 ? "-" : "").append(size / 10);
        return size % 10 == 0 ? path : path.append('.').append(size % 10);
    }
}
