package org.lagfold.model.graph;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An expression in a {@link Graph}. Equal expressions of one graph are the same object. */
public final class Node {
    private final int id;
    private final Op op;
    private final @Nullable Node left;
    private final @Nullable Node right;
    private final double value;
    private final int marks;
    private @Nullable Origin origin;

    /** The graph's last walk that came here, so that a short walk in a large graph costs little. */
    int lastWalk;

    Node(int id, Op op, @Nullable Node left, @Nullable Node right, double value, int marks) {
        this.id = id;
        this.op = op;
        this.left = left;
        this.right = right;
        this.value = value;
        this.marks = marks;
    }

    /** The node's number in its graph, which is higher than those of its operands. */
    public int id() {
        return id;
    }

    public Op op() {
        return op;
    }

    /** The first operand. */
    public Node left() {
        return Objects.requireNonNull(left);
    }

    /** The last operand; that is the first one too if there is only one. */
    public Node right() {
        return Objects.requireNonNull(right);
    }

    public boolean isLeaf() {
        return left == null;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    public boolean is(double constant) {
        return isConstant() && value == constant;
    }

    /** The value of a constant. */
    public double value() {
        return value;
    }

    /** The position of an input. */
    public int position() {
        return (int) value;
    }

    /** Whether it reads an input that carries one of the marks, which are bits. */
    public boolean reads(int mask) {
        return (marks & mask) != 0;
    }

    int marks() {
        return marks;
    }

    public @Nullable Origin origin() {
        return origin;
    }

    /** Notes where the node comes from, unless that is known. */
    public Node from(@Nullable Origin source) {
        if (origin == null && !isConstant()) {
            origin = source;
        }
        return this;
    }

    /** Compares one level only: operands are already unique. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof Node that
                && op == that.op
                && left == that.left
                && right == that.right
                && Double.compare(value, that.value) == 0;
    }

    @Override
    public int hashCode() {
        long operands = isLeaf() ? Double.doubleToLongBits(value) : ((long) left().id << 24) + right().id;
        return Long.hashCode((operands + op.name().hashCode()) * 0x9E3779B97F4A7C15L);
    }
}
