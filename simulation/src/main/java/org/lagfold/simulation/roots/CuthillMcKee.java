package org.lagfold.simulation.roots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The reverse Cuthill-McKee order, which keeps elimination within a narrow band however the variables are listed. */
final class CuthillMcKee {
    private CuthillMcKee() {}

    /** The new place of each variable. */
    static int[] places(Linearization equation) {
        int n = equation.n;
        List<Set<Integer>> neighbours =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(n).toList();
        for (int i = 0; i < n; i++) {
            for (int e = equation.starts[i]; e < equation.starts[i + 1]; e++) {
                neighbours.get(i).add(equation.columns[e] % n);
                neighbours.get(equation.columns[e] % n).add(i);
            }
        }
        Comparator<Integer> byDegree =
                Comparator.comparingInt(i -> neighbours.get(i).size());
        int[] places = new int[n];
        Arrays.fill(places, -1);
        List<Integer> queue = new ArrayList<>();
        int head = 0;
        for (int first : IntStream.range(0, n).boxed().sorted(byDegree).toList()) {
            enqueue(first, queue, places);
            for (; head < queue.size(); head++) {
                neighbours.get(queue.get(head)).stream().sorted(byDegree).forEach(i -> enqueue(i, queue, places));
            }
        }
        return places;
    }

    private static void enqueue(int variable, List<Integer> queue, int[] places) {
        if (places[variable] < 0) {
            queue.add(variable);
            places[variable] = places.length - queue.size();
        }
    }
}
