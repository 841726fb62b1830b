package org.lagfold.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Places labels one after another, each where it costs least. A label never covers another label or a marker; covering
 * a curve, and lying far from its point, only cost.
 */
final class LabelPlacer {
    private static final int CELL = 4;
    private static final int MOST_SAMPLES = 2000;
    private static final int DIRECTIONS = 16;
    private static final int NEAREST = 7;
    private static final int FARTHEST = 70;
    private static final int COVERED_CELL = 3;
    private static final int NEARER_TO_ANOTHER = 30;
    private static final int CROSSED_LABEL = 200;

    private final Rectangle frame;
    private final boolean[][] ink;
    private final List<Rectangle> markers = new ArrayList<>();
    private final List<Rectangle> labels = new ArrayList<>();

    LabelPlacer(Rectangle frame) {
        this.frame = frame;
        ink = new boolean[cell(frame.right()) + 1][cell(frame.bottom()) + 1];
    }

    void avoidLine(Xy from, Xy to) {
        int samples = 1 + (int) Math.min(MOST_SAMPLES, 2 * from.distance(to) / CELL);
        for (int i = 0; i <= samples; i++) {
            Xy p = frame.nearest(from.towards(to, (double) i / samples));
            ink[cell(p.x())][cell(p.y())] = true;
        }
    }

    void avoidMarker(Rectangle box) {
        markers.add(box);
    }

    /** The box of a label for a point, unless there is no room. */
    Optional<Rectangle> place(Xy point, double width, double height) {
        Optional<Rectangle> best = Optional.empty();
        double least = Double.POSITIVE_INFINITY;
        for (int gap = NEAREST; gap <= FARTHEST && gap < least; gap += 12) {
            for (int k = 0; k < DIRECTIONS; k++) {
                // From above, and round against the clock.
                double angle = Math.PI / 2 + 2 * Math.PI * k / DIRECTIONS;
                Rectangle box = candidate(point, width, height, gap, Math.cos(angle), -Math.sin(angle));
                if (isFree(box)) {
                    double cost = gap + COVERED_CELL * covered(box) + leaderCost(point, box) + confusion(point, box);
                    if (cost < least) {
                        least = cost;
                        best = Optional.of(box);
                    }
                }
            }
        }
        best.ifPresent(box -> {
            labels.add(box);
            avoidLine(point, box.nearest(point));
        });
        return best;
    }

    /** The box whose nearest side or corner lies a gap away in a direction. */
    private static Rectangle candidate(Xy point, double width, double height, double gap, double dx, double dy) {
        double longer = Math.max(Math.abs(dx), Math.abs(dy));
        Xy centre =
                new Xy(point.x() + gap * dx + dx / longer * width / 2, point.y() + gap * dy + dy / longer * height / 2);
        return Rectangle.around(centre, width, height);
    }

    private boolean isFree(Rectangle box) {
        return frame.contains(box) && !meets(box, labels) && !meets(box, markers);
    }

    private static boolean meets(Rectangle box, List<Rectangle> others) {
        for (Rectangle other : others) {
            if (box.overlaps(other)) {
                return true;
            }
        }
        return false;
    }

    private int covered(Rectangle box) {
        int count = 0;
        for (int i = cell(box.left()); i <= cell(box.right()); i++) {
            for (int j = cell(box.top()); j <= cell(box.bottom()); j++) {
                count += ink[i][j] ? 1 : 0;
            }
        }
        return count;
    }

    /** A label that lies nearer to another marker than to its own would be read as that one's. */
    private int confusion(Xy point, Rectangle box) {
        double middle = box.centre().y();
        Rectangle text = new Rectangle(box.left(), middle, box.right(), middle);
        double own = point.distance(text.nearest(point));
        for (Rectangle marker : markers) {
            if (marker.centre().distance(text.nearest(marker.centre())) < own - 0.5) {
                return NEARER_TO_ANOTHER;
            }
        }
        return 0;
    }

    private int leaderCost(Xy point, Rectangle box) {
        Xy end = box.nearest(point);
        for (double along = CELL; along < point.distance(end); along += CELL) {
            Rectangle dot = Rectangle.around(point.towards(end, along / point.distance(end)), 1, 1);
            if (meets(dot, labels)) {
                return CROSSED_LABEL;
            }
        }
        return 0;
    }

    private static int cell(double pixels) {
        return (int) (pixels / CELL);
    }
}
