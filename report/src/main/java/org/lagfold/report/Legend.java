package org.lagfold.report;

import java.util.ArrayList;
import java.util.List;

/** The key under a figure, in as many lines as it needs. */
final class Legend {
    private static final int LINE = 21;
    private static final int SAMPLE = 28;

    /** What stands before an entry's words. */
    enum Sample {
        STROKE,
        AREA,
        DOT,
        RING,
        NONE
    }

    record Entry(Sample sample, Pen pen, String meaning) {
        static Entry area(String colour, String meaning) {
            return new Entry(Sample.AREA, Pen.line(colour, 1), meaning);
        }

        private int indent() {
            return sample == Sample.NONE ? 0 : sample == Sample.STROKE ? SAMPLE + 7 : 20;
        }
    }

    private final List<Entry> entries;
    private final List<Xy> places = new ArrayList<>();

    /** Lays the entries out between two sides, downwards from a top. Abbreviations begin a line of their own. */
    Legend(List<Entry> entries, double left, double right, double top) {
        this.entries = entries;
        Xy next = new Xy(left, top + LINE / 2.0);
        boolean abbreviations = false;
        for (Entry entry : entries) {
            double width = entry.indent() + 0.9 * Frame.width(entry.meaning());
            boolean first = entry.sample() == Sample.NONE && !abbreviations;
            abbreviations |= first;
            if (next.x() > left && (first || next.x() + width > right)) {
                next = new Xy(left, next.y() + LINE);
            }
            places.add(next);
            next = new Xy(next.x() + width + 14, next.y());
        }
    }

    int height() {
        return places.isEmpty()
                ? 0
                : (int) (places.get(places.size() - 1).y() - places.get(0).y()) + LINE + 4;
    }

    void draw(Markup out) {
        out.open("g", "class", "legend", "font-size", Frame.FONT - 1);
        for (int k = 0; k < entries.size(); k++) {
            Entry entry = entries.get(k);
            Xy at = places.get(k);
            sample(entry, at, out);
            out.leaf("text", entry.meaning(), "x", at.x() + entry.indent(), "y", at.y() + 4.5);
        }
        out.close();
    }

    private static void sample(Entry entry, Xy at, Markup out) {
        String colour = entry.pen().colour();
        switch (entry.sample()) {
            case STROKE -> {
                entry.pen().draw(Paths.line(List.of(at, new Xy(at.x() + SAMPLE, at.y()))), Pen.group("sample", out));
                out.close();
            }
            case AREA -> out.empty("rect", "x", at.x(), "y", at.y() - 6, "width", 14, "height", 12, "fill", colour);
            case DOT, RING -> Marks.dot(new Xy(at.x() + 7, at.y()), colour, entry.sample() == Sample.DOT, out);
            case NONE -> {}
        }
    }
}
