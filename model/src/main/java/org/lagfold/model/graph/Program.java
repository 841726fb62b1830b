package org.lagfold.model.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Expressions compiled to bytecode. Safe to share between threads.
 *
 * <p>HotSpot only interprets a method of over 8000 bytes, and a class holds 65535 constants at most. So the
 * operations are cut into pieces, each a hidden class of its own.
 */
public final class Program {
    /** Computes a node, or, if {@code output} is not negative, stores it there. */
    record Step(Node node, int output) {}

    private static final int STEPS_PER_KERNEL = 7999 / KernelWriter.MAX_BYTES_PER_STEP;
    private static final double[] NOTHING = {};

    /** A simulation asks for millions of single values, which should leave no garbage. */
    private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[1]);

    private final Kernel[] kernels;
    private final int carriedCount;

    /** Pairs of an output and an earlier one that it equals. Jacobians of networks are mostly such repeats. */
    private final int[] repeats;

    public Program(List<Node> outputs) {
        List<Step> steps = new ArrayList<>();
        Map<Node, Integer> kernelOf = new HashMap<>();
        Map<Node, Integer> firstOutput = new HashMap<>();
        int[] pairs = new int[2 * outputs.size()];
        int used = 0;
        for (int k = 0; k < outputs.size(); k++) {
            Integer first = firstOutput.putIfAbsent(outputs.get(k), k);
            if (first == null) {
                schedule(outputs.get(k), steps, kernelOf);
                steps.add(new Step(outputs.get(k), k));
            } else {
                pairs[used++] = k;
                pairs[used++] = first;
            }
        }
        repeats = Arrays.copyOf(pairs, used);
        Map<Node, Integer> carried = carried(steps, kernelOf);
        carriedCount = carried.size();
        kernels = new Kernel[(steps.size() + STEPS_PER_KERNEL - 1) / STEPS_PER_KERNEL];
        for (int k = 0; k < kernels.length; k++) {
            int end = Math.min(steps.size(), (k + 1) * STEPS_PER_KERNEL);
            kernels[k] = KernelWriter.write(steps.subList(k * STEPS_PER_KERNEL, end), carried);
        }
    }

    /** Appends the operations that a root still needs, depth first, which keeps most values within one kernel. */
    private static void schedule(Node root, List<Step> steps, Map<Node, Integer> kernelOf) {
        List<Node> path = new ArrayList<>(List.of(root));
        while (!path.isEmpty()) {
            Node node = path.get(path.size() - 1);
            if (isReady(node, kernelOf)) {
                path.remove(path.size() - 1);
            } else if (!isReady(node.left(), kernelOf)) {
                path.add(node.left());
            } else if (!isReady(node.right(), kernelOf)) {
                path.add(node.right());
            } else {
                kernelOf.put(node, steps.size() / STEPS_PER_KERNEL);
                steps.add(new Step(node, -1));
            }
        }
    }

    private static boolean isReady(Node node, Map<Node, Integer> kernelOf) {
        return node.isLeaf() || kernelOf.containsKey(node);
    }

    /** Numbers the values that are read outside the kernel that computes them. */
    private static Map<Node, Integer> carried(List<Step> steps, Map<Node, Integer> kernelOf) {
        Map<Node, Integer> carried = new HashMap<>();
        for (int k = 0; k < steps.size(); k++) {
            Node node = steps.get(k).node();
            int kernel = k / STEPS_PER_KERNEL;
            for (Node read : steps.get(k).output() < 0 ? List.of(node.left(), node.right()) : List.of(node)) {
                if (kernelOf.getOrDefault(read, kernel) != kernel) {
                    carried.putIfAbsent(read, carried.size());
                }
            }
        }
        return carried;
    }

    /** Overwrites the first entries of {@code outputs} with the values of the expressions. */
    public void run(double[] inputs, double[] outputs) {
        double[] carried = carriedCount == 0 ? NOTHING : new double[carriedCount];
        for (Kernel kernel : kernels) {
            kernel.run(inputs, outputs, carried);
        }
        for (int k = 0; k < repeats.length; k += 2) {
            outputs[repeats[k]] = outputs[repeats[k + 1]];
        }
    }

    /** The value of a program of one expression. */
    public double value(double[] inputs) {
        double[] output = SCRATCH.get();
        run(inputs, output);
        return output[0];
    }
}
