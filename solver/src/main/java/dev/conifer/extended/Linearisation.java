package dev.conifer.extended;

import dev.conifer.parallel.Workers;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    private static final int MOST_CORRECTIONS = 20;

    /** The error allowed in a direction, as a share of the residuals that it is to remove. */
    private static final double ERROR_SHARE = 1e-4;

    /** An image of which the earlier ones leave less than this share is rounding. */
    private static final double NULL_IMAGE = 1e-20;

    /** At the first point, only a raised pivot makes a solution for scaled data this large. */
    private static final double SINGULAR = 1e22;

    private final BlockProgram program;
    private final Iterate point;
    private final Residuals residuals;
    private final List<BlockScaling> scalings;
    private final Cholesky factor;
    private final Workers workers;

    /** {@code weight E'E} is added to H, which changes no solution and gives a pivot to a variable that is in no cone. */
    private final double weight;

    Linearisation(
            BlockProgram program,
            Iterate point,
            Residuals residuals,
            List<BlockScaling> scalings,
            double mu,
            Workers workers) {
        this.program = program;
        this.point = point;
        this.residuals = residuals;
        this.scalings = scalings;
        this.workers = workers;
        weight = mu;
        factor = Cholesky.near(assemble(), program.variables(), workers);
    }

    private RealMatrix assemble() {
        int n = program.variables();
        RealMatrix system = new RealMatrix(n + program.equalities());
        for (int k = 0; k < scalings.size(); k++) {
            Block block = program.blocks().get(k);
            RealMatrix z = point.z().get(k);
            RealMatrix inverse = scalings.get(k).inverse();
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

    /**
     * A direction that lowers the cost and changes no constraint, or multipliers of equalities that contradict each other; null
     * if there is neither. The equations then have no solution, and the raised pivots turn that into a huge one.
     */
    @Nullable
    Iterate singularDirection() {
        Iterate huge = correction(stacked(residuals.dual, residuals.equality));
        List<RealMatrix> none =
                point.s().stream().map(s -> new RealMatrix(s.order())).toList();
        return Math.max(norm(huge.x()), norm(huge.y())) > SINGULAR
                ? new Iterate(huge.x(), huge.y(), none, none, Real.ZERO)
                : null;
    }

    /** The direction for a share of the residuals and an aim for each block. Its tau and kappa are 0. */
    Iterate solve(double eta, List<RealMatrix> aims) {
        List<RealMatrix> ds =
                residuals.slack.stream().map(slack -> slack.times(Real.of(eta))).toList();
        List<RealMatrix> dz = IntStream.range(0, ds.size())
                .mapToObj(k -> scalings.get(k).response(ds.get(k)).add(Real.ONE, aims.get(k)))
                .toList();
        Iterate direction = new Iterate(
                new RealVector(program.variables() + 1), new RealVector(program.equalities()), ds, dz, Real.ZERO);
        RealVector wanted = stacked(residuals.dual, residuals.equality);
        return refined(direction, image(direction).add(Real.of(eta), wanted), ERROR_SHARE * norm(wanted));
    }

    /**
     * Removes a direction's error in the first two equations. Forming H squares the condition number, so its factor can miss some
     * directions. The generalised conjugate residual method finds them one by one.
     */
    private Iterate refined(Iterate start, RealVector error, double allowed) {
        Iterate direction = start;
        List<Iterate> steps = new ArrayList<>();
        List<RealVector> images = new ArrayList<>();
        while (steps.size() < MOST_CORRECTIONS && (steps.isEmpty() || norm(error) > allowed)) {
            Iterate step = correction(error);
            RealVector image = image(step);
            double whole = norm(image);
            for (int k = 0; k < steps.size(); k++) {
                Real overlap = along(images.get(k), image);
                step = step.plus(overlap, steps.get(k));
                image.add(overlap, images.get(k));
            }
            if (!(norm(image) > NULL_IMAGE * whole)) {
                break;
            }
            Real length = along(image, error);
            direction = direction.plus(length, step);
            error.add(length, image);
            steps.add(step);
            images.add(image);
        }
        return direction;
    }

    /** The multiple of one vector that makes another shortest. */
    private static Real along(RealVector one, RealVector other) {
        return one.dot(other).over(one.dot(one)).negated();
    }

    private static double norm(RealVector vector) {
        return Math.sqrt(vector.dot(vector).high());
    }

    /** The left sides of the first two equations. */
    private RealVector image(Iterate direction) {
        RealVector columns =
                program.quadratic(direction.x()).add(Real.of(-1), program.adjoint(direction.y(), direction.z()));
        return stacked(columns, program.equalitiesAt(direction.x()));
    }

    /** One vector of those for the variables, without tau, and for the equalities. */
    private RealVector stacked(RealVector columns, RealVector rows) {
        int n = program.variables();
        RealVector both = new RealVector(n + rows.length());
        for (int i = 0; i < both.length(); i++) {
            both.set(i, i < n ? columns.get(i) : rows.get(i - n));
        }
        return both;
    }

    /** The direction whose image is about the negative of an error, and which keeps the last two equations. */
    private Iterate correction(RealVector error) {
        int n = program.variables();
        RealVector rows = error.part(n, program.equalities());
        RealVector added = stacked(program.adjoint(rows, List.of()), new RealVector(rows.length()));
        RealVector solved = factor.solve(added.times(Real.of(weight)).add(Real.ONE, error));
        RealVector dx = new RealVector(n + 1);
        for (int j = 0; j < n; j++) {
            dx.set(j, solved.get(j).negated());
        }
        List<RealMatrix> ds =
                program.blocks().stream().map(block -> block.at(dx)).toList();
        List<RealMatrix> dz = IntStream.range(0, ds.size())
                .mapToObj(k -> scalings.get(k).response(ds.get(k)))
                .toList();
        return new Iterate(dx, solved.part(n, rows.length()), ds, dz, Real.ZERO);
    }
}
