package dev.conifer.kkt;

import dev.conifer.cones.MatrixCones;
import dev.conifer.ldl.FrontTree;
import dev.conifer.ldl.TwofoldFront;
import dev.conifer.parallel.Workers;
import dev.conifer.program.DenseCone;
import java.util.List;

/**
 * The element of a matrix cone: {@code H[a, b] = tr(A_a G A_b G)}, by the formulas of Fujisawa, Kojima and Nakata (1997).
 * Each member a is paired with those before it, which are sparser. Two single terms, as all are in a clique, take four
 * entries of G: their F3. The rest is left to {@link SchurColumn}.
 */
final class MatrixTerms {
    /** A cone with this many terms repays sharing among threads, in tasks small enough to even out their loads. */
    private static final int SHARED_TERMS = 160;

    private static final int MEMBERS_A_TASK = 16;

    private final MatrixData data;
    private final MatrixCones cones;
    private final Workers workers;
    private final SchurColumn[] columns;

    MatrixTerms(Layout layout, FrontTree fronts, MatrixCones cones, Workers workers) {
        this.cones = cones;
        this.workers = workers;
        data = new MatrixData(layout, fronts);
        columns = new SchurColumn[workers.count()];
        for (int worker = 0; worker < columns.length; worker++) {
            columns[worker] = new SchurColumn(data, cones, worker);
        }
    }

    void add(int cone, double[][] front, int worker) {
        double[][] gram = cones.gram(cone, worker);
        int first = data.firstMember[cone];
        int end = data.firstMember[cone + 1];
        if (data.firstTerm[end] - data.firstTerm[first] < SHARED_TERMS) {
            addMembers(cone, first, end, gram, front, worker);
            return;
        }
        workers.forEach((end - first + MEMBERS_A_TASK - 1) / MEMBERS_A_TASK, (task, helper) -> {
            int stop = end - task * MEMBERS_A_TASK;
            addMembers(cone, Math.max(first, stop - MEMBERS_A_TASK), stop, gram, front, helper);
        });
    }

    void add(int cone, TwofoldFront front) {
        new TwofoldMatrixTerms(data, cones.gram(cone, workers.current())).add(cone, front, workers);
    }

    /** The number of products that the elements of the given cones take in twice the precision. */
    double twofoldProducts(List<DenseCone> shapes) {
        double products = 0;
        for (int cone = 0; cone < shapes.size(); cone++) {
            products += TwofoldMatrixTerms.products(data, cone, shapes.get(cone));
        }
        return products;
    }

    private void addMembers(int cone, int from, int to, double[][] gram, double[][] front, int worker) {
        boolean real = gram.length == gram[0].length;
        for (int member = from; member < to; member++) {
            if (member >= data.firstCompound[cone]) {
                columns[worker].addCompound(cone, member, gram, front);
            } else if (real) {
                addSingle(data.firstMember[cone], member, gram, front[data.slot[member]]);
            } else {
                columns[worker].addComplexSingle(cone, member, gram, front[data.slot[member]]);
            }
        }
        columns[worker].finish(cone, front);
    }

    private void addSingle(int first, int member, double[][] gram, double[] into) {
        int[] row = data.row;
        int[] column = data.column;
        double[] weight = data.weight;
        int[] slot = data.slot;
        int own = data.firstTerm[member];
        int toMember = member - own;
        double[] p = gram[row[own]];
        double[] q = gram[column[own]];
        double scale = 2 * weight[own];
        for (int term = first - toMember; term <= own; term++) {
            int k = row[term];
            int l = column[term];
            into[slot[term + toMember]] += scale * weight[term] * (p[k] * q[l] + q[k] * p[l]);
        }
    }
}
