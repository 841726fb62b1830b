package org.lagfold.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** The parts into which walls cut a box, found on a grid. Sets of cells and of rooms are sets of their numbers. */
final class Rooms {
    private static final int SIDE = 500;
    private static final int WALL = -1;
    private static final int OUTSIDE = -2;

    /** The four ways to a neighbour, against the clock. */
    private static final int[] DX = {1, 0, -1, 0};

    private static final int[] DY = {0, 1, 0, -1};

    private final Axis x;
    private final Axis y;

    /** For each cell its room, from 1. */
    private final int[] room = new int[SIDE * SIDE];

    /** For each cell of a wall, a position of the curve itself, so that outlines have no stairs. */
    private final Map<Integer, Xy> exact = new HashMap<>();

    Rooms(Axis x, Axis y) {
        this.x = x;
        this.y = y;
    }

    /** Visits the cells of the box along a line. */
    void walk(List<Xy> line, ObjIntConsumer<Xy> visit) {
        for (int k = 1; k < line.size(); k++) {
            Xy from = line.get(k - 1);
            Xy to = line.get(k);
            int samples = 1 + (int) Math.min(100_000, 3 * scaled(from).distance(scaled(to)));
            for (int i = 0; i <= samples; i++) {
                Xy at = from.towards(to, (double) i / samples);
                Xy p = scaled(at);
                if (p.x() > -0.5 && p.x() < SIDE + 0.5 && p.y() > -0.5 && p.y() < SIDE + 0.5) {
                    visit.accept(at, Math.min(SIDE - 1, (int) p.y()) * SIDE + Math.min(SIDE - 1, (int) p.x()));
                }
            }
        }
    }

    private Xy scaled(Xy p) {
        return new Xy(SIDE * x.fraction(p.x()), SIDE * y.fraction(p.y()));
    }

    /** Adds a wall, and returns its cells. */
    BitSet build(List<Xy> line) {
        BitSet cells = new BitSet();
        walk(line, (at, cell) -> {
            room[cell] = WALL;
            exact.putIfAbsent(cell, at);
            cells.set(cell);
        });
        return cells;
    }

    private int at(int i, int j) {
        return i < 0 || j < 0 || i >= SIDE || j >= SIDE ? OUTSIDE : room[j * SIDE + i];
    }

    /** Numbers the rooms, once all walls stand. */
    void divide() {
        int[] pending = new int[room.length];
        int count = 0;
        for (int first = 0; first < room.length; first++) {
            int size = 0;
            if (room[first] == 0) {
                room[first] = ++count;
                pending[size++] = first;
            }
            while (size > 0) {
                int cell = pending[--size];
                for (int way = 0; way < 4; way++) {
                    if (at(cell % SIDE + DX[way], cell / SIDE + DY[way]) == 0) {
                        pending[size] = cell + DX[way] + SIDE * DY[way];
                        room[pending[size++]] = count;
                    }
                }
            }
        }
    }

    /** The rooms that hold at least so many of these cells. */
    BitSet holding(BitSet cells, int least) {
        Map<Integer, Integer> counts = new HashMap<>();
        BitSet rooms = new BitSet();
        cells.stream().filter(cell -> room[cell] > 0).forEach(cell -> {
            if (counts.merge(room[cell], 1, Integer::sum) >= least) {
                rooms.set(room[cell]);
            }
        });
        return rooms;
    }

    /** The rooms that reach an edge of the box. */
    BitSet open() {
        BitSet edges = new BitSet();
        for (int k = 0; k < SIDE; k++) {
            IntStream.of(k, k * SIDE, k * SIDE + SIDE - 1, room.length - 1 - k).forEach(edges::set);
        }
        return holding(edges, 1);
    }

    /** The rooms next to a position. */
    BitSet around(Xy position) {
        BitSet rooms = new BitSet();
        Xy p = scaled(position);
        for (int k = 0; k < 25; k++) {
            rooms.set(Math.max(0, at((int) p.x() + k % 5 - 2, (int) p.y() + k / 5 - 2)));
        }
        return rooms;
    }

    /** The rooms that face one of the given ones along a stretch of these cells of wall, and not just at a corner. */
    BitSet across(BitSet walls, BitSet given) {
        BitSet facing = new BitSet();
        walls.stream().forEach(cell -> {
            for (int way = 0; way < 4; way++) {
                int behind = at(cell % SIDE - DX[way], cell / SIDE - DY[way]);
                if (behind > 0 && given.get(behind) && at(cell % SIDE + DX[way], cell / SIDE + DY[way]) > 0) {
                    facing.set(cell + DX[way] + SIDE * DY[way]);
                }
            }
        });
        return holding(facing, SIDE / 50);
    }

    /** The closed lines round these rooms and round their holes. */
    List<List<Xy>> outlines(BitSet rooms) {
        List<List<Xy>> outlines = new ArrayList<>();
        BitSet passed = new BitSet();
        for (int cell = 0; cell < room.length; cell++) {
            // Every outline has a cell with the border at its right.
            if (room[cell] > 0 && rooms.get(room[cell]) && at(cell % SIDE + 1, cell / SIDE) < 0 && !passed.get(cell)) {
                outlines.add(outline(cell, passed));
            }
        }
        return outlines;
    }

    /** Walks along the border with the room on the left hand. */
    private List<Xy> outline(int start, BitSet passed) {
        List<Xy> outline = new ArrayList<>();
        int i = start % SIDE;
        int j = start / SIDE;
        int facing = 0;
        do {
            if (facing == 0) {
                passed.set(j * SIDE + i);
            }
            int ahead = (facing + 1) % 4;
            outline.add(
                    at(i + DX[facing], j + DY[facing]) == WALL
                            ? Objects.requireNonNull(exact.get((j + DY[facing]) * SIDE + i + DX[facing]))
                            : new Xy(
                                    x.at((i + 0.5 + 0.5 * (DX[facing] + DX[ahead])) / SIDE),
                                    y.at((j + 0.5 + 0.5 * (DY[facing] + DY[ahead])) / SIDE)));
            if (at(i + DX[ahead], j + DY[ahead]) < 0) {
                facing = ahead;
            } else {
                i += DX[ahead];
                j += DY[ahead];
                if (at(i + DX[facing], j + DY[facing]) > 0) {
                    i += DX[facing];
                    j += DY[facing];
                    facing = (facing + 3) % 4;
                }
            }
        } while (j * SIDE + i != start || facing != 0);
        return outline;
    }
}
