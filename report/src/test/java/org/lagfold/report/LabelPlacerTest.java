package org.lagfold.report;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LabelPlacerTest {
    private static final Rectangle FRAME = new Rectangle(50, 10, 900, 450);

    @Test
    void aClusterOfLabelsCoversNothing() {
        Random random = new Random(3);
        List<Xy> points = Stream.generate(() -> new Xy(400 + 60 * random.nextDouble(), 30 + 20 * random.nextDouble()))
                .limit(10)
                .toList();
        LabelPlacer placer = new LabelPlacer(FRAME);
        List<Rectangle> taken = new ArrayList<>();
        points.forEach(point -> taken.add(Rectangle.around(point, 9, 9)));
        taken.forEach(placer::avoidMarker);
        for (Xy point : points) {
            Rectangle box = placer.place(point, 60, 18).orElseThrow();
            assertTrue(FRAME.contains(box));
            assertFalse(taken.stream().anyMatch(box::overlaps));
            taken.add(box);
        }
    }

    @Test
    void aLabelIsNearestToItsOwnMarker() {
        Xy own = new Xy(300, 200);
        Xy other = new Xy(316, 186);
        LabelPlacer placer = new LabelPlacer(FRAME);
        placer.avoidMarker(Rectangle.around(other, 9, 9));
        Rectangle box = placer.place(own, 22, 18).orElseThrow();
        assertTrue(own.distance(box.nearest(own)) <= other.distance(box.nearest(other)) + 0.5);
    }

    @Test
    void aLabelKeepsOffTheCurve() {
        LabelPlacer placer = new LabelPlacer(FRAME);
        placer.avoidLine(new Xy(300, 10), new Xy(300, 450));
        Rectangle box = placer.place(new Xy(300, 200), 60, 18).orElseThrow();
        assertTrue(box.right() < 300 || box.left() > 300);
    }
}
