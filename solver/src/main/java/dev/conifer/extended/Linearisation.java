package dev.conifer.extended;

import dev.conifer.parallel.Workers;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Newton's equations at one point, with tau held fixed. To remove the share eta of the residuals:
 *
 * <pre>
 * Q dx - E'dy - A*(dZ) = -eta dual
 * E dx                 = -eta equality
 * dS                   = A(dx) + eta slack
 * dZ                   = aim - sym(Z dS S^-1)
 * </pre>
 *
 * The last is the direction of Helmberg, Rendl, Vanderbei and Wolkowicz, of Kojima, Shindoh and Hara, and of Monteiro. Putting
 * the last two into the first leaves {@code [Q + H, E'; E, 0]} for dx and -dy, with {@code H[j, k] = trace(A[j] Z A[k] S^-1)}.
 */
final class Linearisation {
    /** Forming H loses half of the digits near a solution, and each round wins some back. */
    private static final int REFINEMENTS = 2;

    private final BlockProgram program;
    private final Iterate point;
    private final Residuals residuals;
    private final List<RealMatrix> inverses;
    private final Cholesky factor;
    private final Workers workers;

    /** {@code weight E'E} is added to H, which changes no solution and gives a pivot to a variable that is in no cone. */
    private final double weight;

    Linearisation(BlockProgram program, Iterate point, Residuals residuals, List<RealMatrix> inverses, double mu, Workers workers) {
        this.program = program;
        this.point = point;
        this.residuals = residuals;
        this.inverses = inverses;
        this.workers = workers;
        weight = mu;
        factor = new Cholesky(assemble(), program.variables(), workers::checkpoint);
    }

    private RealMatrix assemble() {
        int n = program.variables();
        RealMatrix system = new RealMatrix(n + program.equalities());
        for (int k = 0; k < inverses.size(); k++) {
            Block block = program.blocks().get(k);
            RealMatrix z = point.z().get(k);
            RealMatrix inverse = inverses.get(k);
            workers.forEach(block.variables(), (index, worker) -> {
                if (block.variable(index) < n) {
                    block.addSchurRow(index, z, inverse, system.row(block.variable(index)));
                }
            });
        }
        SparseMatrix quadratic = program.source().objective().quadratic();
        for (int j = 0; j < quadratic.rows(); j++) {
            for (int k = quadratic.start(j); k < quadratic.end(j); k++) {
                system.row(j).add(quadratic.column(k), Real.of(quadratic.value(k)));
            }
        }
        SparseMatrix rows = program.source().rows();
        for (int row = 0; row < program.equalities(); row++) {
            workers.checkpoint();
            RealVector equality = system.row(n + row);
            for (int k = rows.start(row); k < rows.end(row); k++) {
                equality.set(rows.column(k), Real.of(rows.value(k)));
            }
            for (int k = rows.start(row); k < rows.end(row); k++) {
                system.row(rows.column(k)).add(Real.of(weight).times(rows.value(k)), equality);
            }
        }
        return system;
    }

    /** The direction for a share of the residuals and an aim for each block. Its tau and kappa are 0. */
    Iterate solve(double eta, List<RealMatrix> aims) {
        List<RealMatrix> ds = residuals.slack.stream().map(slack -> slack.times(Real.of(eta))).toList();
        List<RealMatrix> dz = IntStream.range(0, ds.size())
                .mapToObj(k -> response(k, ds.get(k)).add(Real.ONE, aims.get(k)))
                .toList();
        Iterate direction = new Iterate(new RealVector(program.variables() + 1), new RealVector(program.equalities()), ds, dz, Real.ZERO);
        for (int round = 0; round < REFINEMENTS; round++) {
            direction = direction.plus(Real.ONE, correction(eta, direction));
        }
        return direction;
    }

    /** What makes a direction meet the first two equations, and keeps the last two. */
    private Iterate correction(double eta, Iterate direction) {
        int n = program.variables();
        RealVector rows = program.equalitiesAt(direction.x()).add(Real.of(eta), residuals.equality);
        RealVector columns = program.adjoint(rows.times(Real.of(-weight)).add(Real.ONE, direction.y()), direction.z())
                .add(Real.of(-1), program.quadratic(direction.x()))
                .add(Real.of(-eta), residuals.dual);
        RealVector right = new RealVector(n + rows.length());
        for (int i = 0; i < right.length(); i++) {
            right.set(i, i < n ? columns.get(i) : rows.get(i - n).negated());
        }
        RealVector solved = factor.solve(right);
        RealVector dx = new RealVector(n + 1);
        RealVector dy = new RealVector(rows.length());
        for (int i = 0; i < solved.length(); i++) {
            (i < n ? dx : dy).add(i < n ? i : i - n, i < n ? 1 : -1, solved, i);
        }
        List<RealMatrix> ds = new ArrayList<>();
        List<RealMatrix> dz = new ArrayList<>();
        for (Block block : program.blocks()) {
            ds.add(block.at(dx));
            dz.add(response(dz.size(), ds.get(dz.size())));
        }
        return new Iterate(dx, dy, ds, dz, Real.ZERO);
    }

    /** {@code -sym(Z dS S^-1)}. */
    private RealMatrix response(int block, RealMatrix ds) {
        workers.checkpoint();
        return RealMatrix.symmetricProduct(point.z().get(block), ds, inverses.get(block)).times(Real.of(-1));
    }
}
