package org.lagfold.coco.atlas;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lagfold.numerics.Vectors;

class GeometryTest {
    @Test
    void eightCutsMakeAnOctahedronOfACube() {
        Polytope polytope = new Polytope(3, 2);
        for (int k = 0; k < 8; k++) {
            polytope.cut(new double[] {1 - 2 * (k & 1), 1 - (k & 2), 1 - (k & 4) / 2.0}, 1, k);
        }
        assertEquals(1, polytope.reach(), 1e-14);
        Set<List<Long>> corners = new HashSet<>();
        for (Polytope.Vertex vertex : polytope.vertices()) {
            assertEquals(1, Vectors.norm(vertex.u()), 1e-14);
            corners.add(DoubleStream.of(vertex.u()).mapToObj(Math::round).toList());
        }
        assertEquals(6, corners.size());
    }

    @Test
    void theTreeFindsWhatASearchOfEverythingFinds() {
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> positions = new ArrayList<>();
        BoxTree<Integer> tree = new BoxTree<>(3);
        for (int k = 0; k < 3000; k++) {
            // A tenth of them coincide, as the charts of a vertical stretch do.
            positions.add(
                    k % 10 == 0 ? new double[] {0.5, 1, 0} : random.doubles(3).toArray());
            tree.add(positions.get(k), k);
        }
        double[] halfWidths = {0.1, 0.2, 0.05};
        for (double[] centre : positions.subList(0, 100)) {
            Set<Integer> found = new HashSet<>();
            tree.near(centre, halfWidths, found::add);
            assertEquals(
                    IntStream.range(0, positions.size())
                            .filter(k -> Vectors.scaledMax(Vectors.plus(positions.get(k), -1, centre), halfWidths) <= 1)
                            .boxed()
                            .collect(Collectors.toSet()),
                    found);
        }
    }

    @Test
    void flatsMeetInTheNearestPointUnlessTheyAreParallel() {
        Flat plane = Flat.around(new double[3]).meet(-2, new double[] {1, 1, 0}).orElseThrow();
        assertArrayEquals(new double[] {1, 1, 0}, plane.point(), 1e-15);
        assertTrue(plane.meet(1, new double[] {3, 3, 0}).isEmpty());
        Flat line = plane.meet(1, new double[] {1, 0, 0}).orElseThrow();
        assertArrayEquals(new double[] {0, 2, 0}, line.point(), 1e-15);
        assertEquals(1, Math.abs(line.directions().get(0)[2]), 1e-15);
    }

    @Test
    void aNeedleKeepsItsArea() {
        assertEquals(12, Lengths.parallelogram(new double[] {4, 0}, new double[] {4, 3}), 1e-15);
        assertEquals(1e-12, Lengths.parallelogram(new double[] {1, 0}, new double[] {1, 1e-12}), 1e-26);
    }
}
