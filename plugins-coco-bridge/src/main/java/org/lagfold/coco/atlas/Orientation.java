package org.lagfold.coco.atlas;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lagfold.api.result.Cover;

/** Turns the triangles of a surface the same way, as viewers expect when they shade it. */
final class Orientation {
    private Orientation() {}

    /**
     * Neighbours run through their common edge in opposite directions, except along one seam of a one-sided surface.
     */
    static List<Cover.Triangle> alike(List<Cover.Triangle> triangles) {
        Map<Cover.Edge, List<Cover.Triangle>> byEdge = new HashMap<>();
        triangles.forEach(t -> t.edges()
                .forEach(edge ->
                        byEdge.computeIfAbsent(edge, e -> new ArrayList<>()).add(t)));
        Set<Cover.Triangle> done = new HashSet<>();
        List<Cover.Triangle> turned = new ArrayList<>();
        for (Cover.Triangle first : triangles) {
            int next = turned.size();
            if (done.add(first)) {
                turned.add(first);
            }
            for (; next < turned.size(); next++) {
                List<Integer> corners = turned.get(next).corners();
                for (int k = 0; k < 3; k++) {
                    int from = corners.get(k);
                    int to = corners.get((k + 1) % 3);
                    for (Cover.Triangle other : byEdge.getOrDefault(Cover.Edge.between(from, to), List.of())) {
                        if (done.add(other)) {
                            int third = other.a() + other.b() + other.c() - from - to;
                            turned.add(new Cover.Triangle(to, from, third));
                        }
                    }
                }
            }
        }
        return turned;
    }
}
