package org.lagfold.numerics.sparse;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.lagfold.numerics.Vectors;

/**
 * A fill-reducing order for the pattern of {@code A + A^T}, by approximate minimum degree (Amestoy, Davis and Duff,
 * 1996). An eliminated vertex stays in the graph as an element that stands for the clique of its neighbours, and
 * vertices with the same neighbours are merged, so the cost is about linear in the number of entries. Nearly full rows
 * and columns, such as a phase condition's, go last.
 *
 * <p>Ties are broken in a scattered order. Taken in turn, they would march along a periodic problem's mesh, and an
 * unstable mode would grow in the last columns, unseen by any pivoting (Wright, 1993).
 */
final class MinimumDegree {
    private final int size;
    private final IntList[] neighbours;
    private final IntList[] elements;
    /** How many original vertices a vertex stands for; 0 once it has left the graph. */
    private final int[] weight;
    /** For an element, the weight of its clique; -1 once a larger element has absorbed it. */
    private final int[] cliqueWeight;
    /** For an element, the weight of its clique outside the newest one. */
    private final int[] outside;

    private final int[] degree;
    private final int[] nextMerged;
    private final int[] mark;
    private int stamp;
    private final PriorityQueue<Long> byDegree = new PriorityQueue<>();

    /** The vertices in the order that breaks ties of degree, and each one's place in that order. */
    private final int[] byRank;

    private final int[] rank;

    private MinimumDegree(int size) {
        this.size = size;
        double[] lots = Vectors.generic(size, 1);
        byRank = IntStream.range(0, size).toArray();
        for (int i = size - 1; i > 0; i--) {
            int j = (int) ((lots[i] + 1) / 2 * (i + 1));
            int vertex = byRank[i];
            byRank[i] = byRank[j];
            byRank[j] = vertex;
        }
        rank = new int[size];
        for (int place = 0; place < size; place++) {
            rank[byRank[place]] = place;
        }
        neighbours = new IntList[size];
        elements = new IntList[size];
        Arrays.setAll(neighbours, i -> new IntList());
        Arrays.setAll(elements, i -> new IntList());
        weight = new int[size];
        cliqueWeight = new int[size];
        outside = new int[size];
        degree = new int[size];
        nextMerged = new int[size];
        Arrays.setAll(nextMerged, i -> i);
        mark = new int[size];
    }

    /** The columns in the order of their elimination. */
    static int[] order(SparseMatrix.Compressed matrix) {
        MinimumDegree graph = new MinimumDegree(matrix.starts().length - 1);
        IntList dense = graph.connect(matrix);
        int[] order = new int[graph.size];
        int placed = 0;
        while (!graph.byDegree.isEmpty()) {
            long key = graph.byDegree.remove();
            int pivot = graph.byRank[(int) key];
            if (graph.weight[pivot] > 0 && graph.degree[pivot] == key >> 32) {
                int vertex = pivot;
                do {
                    order[placed++] = vertex;
                    vertex = graph.nextMerged[vertex];
                } while (vertex != pivot);
                graph.eliminate(pivot);
            }
        }
        System.arraycopy(dense.items, 0, order, placed, dense.size);
        return order;
    }

    /** Builds the graph, and returns the vertices that are too well connected to take part. */
    private IntList connect(SparseMatrix.Compressed matrix) {
        for (int j = 0; j < size; j++) {
            for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
                neighbours[j].add(matrix.rows()[k]);
                neighbours[matrix.rows()[k]].add(j);
            }
        }
        Arrays.fill(weight, 1);
        IntList dense = new IntList();
        for (int i = 0; i < size; i++) {
            mark[i] = ++stamp;
            IntList distinct = new IntList();
            collect(neighbours[i], distinct);
            neighbours[i] = distinct;
            degree[i] = distinct.size;
        }
        for (int i = 0; i < size; i++) {
            if (degree[i] > Math.min(size / 2.0, 10 * Math.sqrt(size))) {
                dense.add(i);
                weight[i] = 0;
            } else {
                enqueue(i);
            }
        }
        return dense;
    }

    /** Appends the living vertices that are not yet marked, and marks them. */
    private void collect(IntList from, IntList to) {
        for (int k = 0; k < from.size; k++) {
            int vertex = from.items[k];
            if (weight[vertex] > 0 && mark[vertex] != stamp) {
                mark[vertex] = stamp;
                to.add(vertex);
            }
        }
    }

    private void eliminate(int pivot) {
        weight[pivot] = 0;
        stamp++;
        IntList clique = new IntList();
        collect(neighbours[pivot], clique);
        for (int k = 0; k < elements[pivot].size; k++) {
            int element = elements[pivot].items[k];
            if (cliqueWeight[element] >= 0) {
                collect(neighbours[element], clique);
                cliqueWeight[element] = -1;
            }
        }
        neighbours[pivot] = clique;
        for (int k = 0; k < clique.size; k++) {
            int vertex = clique.items[k];
            cliqueWeight[pivot] += weight[vertex];
            for (int e = 0; e < elements[vertex].size; e++) {
                int element = elements[vertex].items[e];
                outside[element] = (mark[element] == stamp ? outside[element] : cliqueWeight[element]) - weight[vertex];
                mark[element] = stamp;
            }
        }
        long[] byHash = new long[clique.size];
        for (int k = 0; k < clique.size; k++) {
            byHash[k] = (long) update(clique.items[k], pivot) << 32 | clique.items[k];
        }
        mergeTwins(byHash);
        for (int k = 0; k < clique.size; k++) {
            if (weight[clique.items[k]] > 0) {
                enqueue(clique.items[k]);
            }
        }
    }

    /** Drops from a vertex what the new element covers, bounds its degree, and returns a hash of its lists. */
    private int update(int vertex, int pivot) {
        int reach = cliqueWeight[pivot] - weight[vertex];
        int hash = 0;
        IntList own = elements[vertex];
        int kept = 0;
        for (int k = 0; k < own.size; k++) {
            int element = own.items[k];
            if (cliqueWeight[element] >= 0 && outside[element] > 0) {
                own.items[kept++] = element;
                reach += outside[element];
                hash += element;
            } else {
                cliqueWeight[element] = -1;
            }
        }
        own.size = kept;
        own.add(pivot);
        IntList near = neighbours[vertex];
        kept = 0;
        for (int k = 0; k < near.size; k++) {
            int other = near.items[k];
            if (weight[other] > 0 && mark[other] != stamp) {
                near.items[kept++] = other;
                reach += weight[other];
                hash += other;
            }
        }
        near.size = kept;
        degree[vertex] = Math.min(reach, degree[vertex] + cliqueWeight[pivot] - weight[vertex]);
        return hash;
    }

    private void mergeTwins(long[] byHash) {
        Arrays.sort(byHash);
        for (int k = 0; k < byHash.length; k++) {
            int vertex = (int) byHash[k];
            for (int l = k + 1; weight[vertex] > 0 && l < byHash.length && byHash[l] >> 32 == byHash[k] >> 32; l++) {
                int twin = (int) byHash[l];
                if (weight[twin] > 0
                        && same(elements[vertex], elements[twin])
                        && same(neighbours[vertex], neighbours[twin])) {
                    degree[vertex] = Math.max(0, degree[vertex] - weight[twin]);
                    weight[vertex] += weight[twin];
                    weight[twin] = 0;
                    // Swapping successors joins two circular lists.
                    int successor = nextMerged[vertex];
                    nextMerged[vertex] = nextMerged[twin];
                    nextMerged[twin] = successor;
                }
            }
        }
    }

    private boolean same(IntList a, IntList b) {
        stamp++;
        for (int k = 0; k < a.size; k++) {
            mark[a.items[k]] = stamp;
        }
        int shared = 0;
        while (shared < b.size && mark[b.items[shared]] == stamp) {
            shared++;
        }
        return a.size == b.size && shared == b.size;
    }

    private void enqueue(int vertex) {
        byDegree.add((long) degree[vertex] << 32 | rank[vertex]);
    }
}
