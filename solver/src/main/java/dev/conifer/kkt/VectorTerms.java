package dev.conifer.kkt;

import dev.conifer.cones.ProductCone;
import dev.conifer.cones.VectorScaling;
import dev.conifer.ldl.FrontTree;
import dev.conifer.ldl.TwofoldFront;
import dev.conifer.program.VectorCone;
import dev.conifer.sparse.IndexSets;
import dev.conifer.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/** The numbers {@code A'W'W A} that inequalities and vector cones put in the linear system, as {@link Layout} places them. */
final class VectorTerms {
    private final Layout layout;
    private final SparseMatrix rows;
    private final ProductCone cones;
    private final List<VectorCone> blocks;
    private final int[] elementSlots;

    /** For each entry of A in an element of this class, its slot in the front. */
    private final int[] slots;

    /** The diagonal of {@code W'W} in the rows that are elements of their own. */
    private final double[] diagonal;

    private final double[] scratch;
    private final Borders borders;
    private final SmallCone[] byWorker;

    /** The borders go to the entries that follow the fixed ones. */
    VectorTerms(Layout layout, FrontTree fronts, ProductCone cones, double[] entries, int workers) {
        this.layout = layout;
        this.cones = cones;
        rows = layout.program.rows();
        blocks = layout.program.cones().vectors();
        elementSlots = fronts.elementSlots();
        diagonal = new double[layout.program.cones().firstMatrixRow()];
        scratch = new double[blocks.isEmpty() ? 0 : diagonal.length];
        slots = new int[rows.start(diagonal.length)];
        borders = new Borders(entries, layout.largeCones.size() > 0 ? rows.columns() : 0);
        byWorker = new SmallCone[workers];
        Arrays.setAll(byWorker, worker -> new SmallCone(fronts.maxFront()));
        IndexSets elements = layout.structure.elements();
        for (int element = 0; element < layout.foldedRows.size(); element++) {
            int row = layout.foldedRows.get(element);
            System.arraycopy(elementSlots, elements.start(element), slots, rows.start(row), rows.size(row));
        }
        for (int small = 0; small < layout.smallCones.size(); small++) {
            VectorCone cone = blocks.get(layout.smallCones.get(small));
            for (int k = rows.start(cone.first()); k < rows.start(cone.end()); k++) {
                slots[k] = elementSlots[elements.find(layout.foldedRows.size() + small, rows.column(k))];
            }
        }
    }

    /** Takes in the present scaling. */
    void update() {
        cones.writeOrthantBlock(diagonal);
        borders.next = layout.fixedValues.size();
        for (int k = 0; k < layout.largeCones.size(); k++) {
            borders.cone = layout.largeCones.get(k);
            cones.vector(borders.cone).writeDefinite(borders, scratch);
        }
    }

    void add(int element, double[][] front, int worker) {
        if (element < layout.foldedRows.size()) {
            int row = layout.foldedRows.get(element);
            addSquare(row, diagonal[row], front);
        } else {
            byWorker[worker].add(element, front);
        }
    }

    void add(int element, TwofoldFront front) {
        TwofoldTerms terms = new TwofoldTerms(element, front);
        if (element < layout.foldedRows.size()) {
            int row = layout.foldedRows.get(element);
            terms.setDiagonal(row, diagonal[row]);
        } else {
            cones.vector(terms.cone()).write(terms, scratch);
        }
    }

    /** Adds {@code A'v} for a small cone to g, by slot. */
    private void gather(int cone, double[] v, double[] g) {
        VectorCone block = blocks.get(cone);
        for (int row = block.first(), end = block.end(); row < end; row++) {
            for (int k = rows.start(row); k < rows.end(row); k++) {
                g[slots[k]] += v[row] * rows.value(k);
            }
        }
    }

    private void addSquare(int row, double weight, double[][] front) {
        for (int a = rows.start(row), end = rows.end(row); a < end; a++) {
            double value = weight * rows.value(a);
            for (int b = a; b < end; b++) {
                front[Math.max(slots[a], slots[b])][Math.min(slots[a], slots[b])] += value * rows.value(b);
            }
        }
    }

    /** Writes each term of a large cone as a border, with the column {@code A'v}. */
    private final class Borders implements VectorScaling.Terms {
        private final double[] entries;
        private final double[] byVariable;
        private int cone;
        private int next;

        Borders(double[] entries, int variables) {
            this.entries = entries;
            byVariable = new double[variables];
        }

        @Override
        public void setDiagonal(int row, double value) {
            diagonal[row] = value;
        }

        @Override
        public void addOuter(double sign, double[] v) {
            VectorCone block = blocks.get(cone);
            for (int row = block.first(), end = block.end(); row < end; row++) {
                for (int k = rows.start(row); k < rows.end(row); k++) {
                    byVariable[rows.column(k)] += v[row] * rows.value(k);
                }
            }
            entries[next++] = -sign;
            for (int k = layout.coneVariables.start(cone); k < layout.coneVariables.end(cone); k++) {
                entries[next++] = byVariable[layout.coneVariables.member(k)];
                byVariable[layout.coneVariables.member(k)] = 0;
            }
        }
    }

    /** Adds the terms of a small cone to a front, each as {@code weight g g'} with {@code g = A'v}. */
    private final class SmallCone implements VectorScaling.Terms {
        private final double[] g;
        private double[][] front = {};
        private int element;
        private int cone;

        SmallCone(int maxFront) {
            g = new double[maxFront];
        }

        void add(int next, double[][] into) {
            element = next;
            front = into;
            cone = layout.smallCones.get(element - layout.foldedRows.size());
            cones.vector(cone).write(this, scratch);
        }

        @Override
        public void setDiagonal(int row, double value) {
            addSquare(row, value, front);
        }

        @Override
        public void addOuter(double weight, double[] v) {
            gather(cone, v, g);
            IndexSets elements = layout.structure.elements();
            for (int a = elements.start(element), end = elements.end(element); a < end; a++) {
                int slot = elementSlots[a];
                double value = weight * g[slot];
                for (int b = a; b < end; b++) {
                    int other = elementSlots[b];
                    front[Math.max(slot, other)][Math.min(slot, other)] += value * g[other];
                }
                g[slot] = 0;
            }
        }
    }

    /** Adds the terms of an element in twice the precision. Rounding g only turns a term a little, and keeps its rank. */
    private final class TwofoldTerms implements VectorScaling.Terms {
        private final int element;
        private final TwofoldFront front;

        TwofoldTerms(int element, TwofoldFront front) {
            this.element = element;
            this.front = front;
        }

        int cone() {
            return layout.smallCones.get(element - layout.foldedRows.size());
        }

        @Override
        public void setDiagonal(int row, double value) {
            for (int a = rows.start(row), end = rows.end(row); a < end; a++) {
                for (int b = a; b < end; b++) {
                    front.addProduct(slots[a], slots[b], value, rows.value(a), rows.value(b), 0);
                }
            }
        }

        @Override
        public void addOuter(double weight, double[] v) {
            double[] g = byWorker[0].g;
            gather(cone(), v, g);
            IndexSets elements = layout.structure.elements();
            for (int a = elements.start(element), end = elements.end(element); a < end; a++) {
                int slot = elementSlots[a];
                for (int b = a; b < end; b++) {
                    front.addProduct(slot, elementSlots[b], weight, g[slot], g[elementSlots[b]], 0);
                }
                g[slot] = 0;
            }
        }
    }
}
