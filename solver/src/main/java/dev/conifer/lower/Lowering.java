package dev.conifer.lower;

import dev.conifer.dense.Vectors;
import dev.conifer.model.Expression;
import dev.conifer.model.InvalidModelException;
import dev.conifer.model.Lmi;
import dev.conifer.model.MatrixVariable;
import dev.conifer.model.Model;
import dev.conifer.model.NonsymmetricCone;
import dev.conifer.model.Row;
import dev.conifer.model.SecondOrderCone;
import dev.conifer.model.Variable;
import dev.conifer.parallel.Workers;
import dev.conifer.program.Cones;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Objective;
import dev.conifer.program.PatternedCone;
import dev.conifer.program.VectorCone;
import dev.conifer.recover.LowRankFactor;
import dev.conifer.sparse.DoubleList;
import dev.conifer.sparse.IntList;
import dev.conifer.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model as a conic program with the same variables and unscaled data. Its matrix cones are the matrix variables, which
 * are completable, and then the LMIs.
 *
 * <p>Its vector cones are the model's second-order cones, its nonsymmetric ones, and then a rotated one for each {@link QuadraticRow}.
 */
public final class Lowering {
    private final Model model;
    private final Face face;
    private final Workers workers;
    private final ConicProgram program;
    private final int modelCones;
    private final SparseMatrix.Builder rows = new SparseMatrix.Builder();
    private final DoubleList constants = new DoubleList();

    /** For each linear row of the program, the model's row that it comes from, or a variable or an LMI after those. */
    private final IntList sources = new IntList();

    private final DoubleList roundings = new DoubleList();

    /** The linear rows that stand for upper limits, and so have the opposite sign of their sources. */
    private final BitSet negated = new BitSet();

    private final List<VectorCone> vectors = new ArrayList<>();
    private final List<QuadraticRow> quadraticRows = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable ObjectiveForm objectiveForm;

    /** Lowers a model, or throws {@link InvalidModelException} if it is not convex. */
    public Lowering(Model model, Workers workers) {
        this(model, null, workers);
    }

    /** The same, with the form of an earlier objective in case it is this one's. */
    public Lowering(Model model, @Nullable ObjectiveForm earlier, Workers workers) {
        this(model, Face.whole(), earlier, workers);
    }

    private Lowering(Model model, Face face, @Nullable ObjectiveForm earlier, Workers workers) {
        this.face = face;
        objectiveForm = earlier != null && earlier.isThatOf(model) ? earlier : null;
        this.model = model;
        this.workers = workers;
        addLinear(true);
        addFace();
        int zeros = rows.rows();
        addLinear(false);
        int nonnegatives = rows.rows() - zeros;
        for (SecondOrderCone cone : model.cones()) {
            VectorCone.Kind kind = cone.isRotated() ? VectorCone.Kind.ROTATED : VectorCone.Kind.SECOND_ORDER;
            addCone(new VectorCone(cone.members().size(), kind), cone.members());
        }
        for (NonsymmetricCone cone : model.nonsymmetricCones()) {
            addCone(VectorCone.of(cone), cone.members());
        }
        modelCones = vectors.size();
        for (Row row : model.rows()) {
            if (!row.expression().products().isEmpty()) {
                addQuadratic(row);
            }
        }
        List<PatternedCone> matrices = new ArrayList<>();
        for (MatrixVariable matrix : model.matrices()) {
            matrices.add(MatrixRows.add(matrix, rows, constants));
        }
        for (Lmi lmi : model.lmis()) {
            matrices.add(MatrixRows.add(lmi, face.termsWithin(lmi), rows, constants));
        }
        Cones cones = new Cones(zeros, nonnegatives, vectors, matrices, List.of());
        program = new ConicProgram(objective(), rows.build(model.variables().size()), constants.toArray(), cones, roundings.toArray());
    }

    /** The same model on a face, where the variables that are zero occur only in equalities that say so. */
    public Lowering on(Face other) {
        return new Lowering(model, other, objectiveForm, workers);
    }

    public ConicProgram program() {
        return program;
    }

    /** A sentence for each quadratic form that was taken as convex although it is not quite. */
    public List<String> warnings() {
        return warnings;
    }

    /** Nothing if the objective is linear. */
    public @Nullable ObjectiveForm objectiveForm() {
        return objectiveForm;
    }

    /** What making the objective convex has added to the program's at a point. */
    public double addedCurvature(double[] x) {
        return objectiveForm == null ? 0 : objectiveForm.squares.added(x);
    }

    /** Whether a slight curvature may stop the objective along a ray, on which its linear part gains that much. */
    public boolean mayTurnBack(double[] ray, double gain) {
        double constant = model.sense().sign() * model.objective().constant();
        return objectiveForm != null && objectiveForm.squares.mayTurnBack(ray, gain, constant);
    }

    /** What making the quadratic rows convex has added to the dual objective, at the points where z linearises them. */
    public double raisedRows(double[] z) {
        double sum = 0;
        for (int k = 0; k < quadraticRows.size(); k++) {
            sum += quadraticRows
                    .get(k)
                    .raised(z, program.cones().vectors().get(modelCones + k).first(), program.variables());
        }
        return sum;
    }

    /** The largest share that this has of a row's squares. */
    public double raisedShare(double[] z) {
        double share = 0;
        for (int k = 0; k < quadraticRows.size(); k++) {
            VectorCone cone = program.cones().vectors().get(modelCones + k);
            double raised = quadraticRows.get(k).raised(z, cone.first(), program.variables());
            double squares = Vectors.dot(z, z, cone.first() + 2, cone.end()) / (4 * z[cone.first()]);
            share = raised > 0 ? Math.max(share, raised / squares) : share;
        }
        return share;
    }

    public boolean hasQuadraticRows() {
        return !quadraticRows.isEmpty();
    }

    /** Where the cones of the quadratic rows start in the program. They end at the matrices. */
    public int firstQuadraticRow() {
        return hasQuadraticRows()
                ? vectors.get(modelCones).first()
                : program.cones().firstMatrixRow();
    }

    /** The row that a second-order cone stands for, if it is not one of the model's cones. */
    public @Nullable QuadraticRow quadraticRow(int cone) {
        return cone < modelCones ? null : quadraticRows.get(cone - modelCones);
    }

    /** The name of a linear row of the program, or of the cone with that head. */
    public String nameOfRow(int row) {
        if (row < sources.size()) {
            int variable = sources.get(row) - model.rows().size();
            if (variable >= model.variables().size()) {
                return model.lmis().get(variable - model.variables().size()).name();
            }
            return variable < 0
                    ? model.rows().get(sources.get(row)).name()
                    : "bound of " + model.variables().get(variable);
        }
        int cone =
                Arrays.binarySearch(vectors.stream().mapToInt(VectorCone::first).toArray(), row);
        QuadraticRow quadratic = quadraticRow(cone);
        if (quadratic != null) {
            return quadratic.row.name();
        }
        int nonsymmetric = cone - model.cones().size();
        return (nonsymmetric < 0
                        ? model.cones().get(cone)
                        : model.nonsymmetricCones().get(nonsymmetric))
                .name();
    }

    /** The name of a variable's dual equation. */
    public String nameOfColumn(int variable) {
        return "column of " + model.variables().get(variable);
    }

    /** The name of a matrix cone's sparse side. */
    public String nameOfMatrix(int cone) {
        int lmi = cone - model.matrices().size();
        return lmi < 0
                ? "dual slack of " + model.matrices().get(cone)
                : model.lmis().get(lmi).name();
    }

    private Objective objective() {
        int sign = model.sense().sign();
        double[] linear = new double[model.variables().size()];
        for (Expression.Term term : model.objective().terms()) {
            linear[term.variable().index()] = face.isZero(term.variable()) ? 0 : sign * term.coefficient();
        }
        SparseMatrix quadratic = SparseMatrix.zero(linear.length, linear.length);
        if (!model.objective().products().isEmpty()) {
            objectiveForm = objectiveForm == null ? new ObjectiveForm(model, workers) : objectiveForm;
            warnings.addAll(objectiveForm.warnings);
            quadratic = objectiveForm.hessian;
        }
        return new Objective(quadratic, linear, sign, model.objective().constant());
    }

    private void addLinear(boolean equalities) {
        for (Row row : model.rows()) {
            if ((row.lower() == row.upper()) == equalities
                    && row.expression().products().isEmpty()) {
                addLimits(row.expression(), row.lower(), row.upper(), row.index());
            }
        }
        int firstVariable = model.rows().size();
        for (Variable variable : model.variables()) {
            if ((variable.lower() == variable.upper()) == equalities) {
                addLimits(variable, variable.lower(), variable.upper(), firstVariable + variable.index());
            }
        }
    }

    private void addFace() {
        int firstVariable = model.rows().size();
        face.variables().stream().forEach(j -> {
            rows.add(j, 1);
            endRow(0);
            addSource(firstVariable + j, 0);
        });
        for (Lmi lmi : model.lmis()) {
            List<Lmi.Term> terms = face.termsOutside(lmi);
            int entries = terms.isEmpty() ? 0 : MatrixRows.add(lmi, terms, rows, constants).size();
            for (int k = 0; k < entries; k++) {
                addSource(firstVariable + model.variables().size() + lmi.index(), 0);
            }
        }
    }

    private void addSource(int source, double rounding) {
        sources.add(source);
        roundings.add(rounding);
    }

    private void addLimits(Expression expression, double lower, double upper, int source) {
        if (lower > Double.NEGATIVE_INFINITY) {
            addRow(1, expression, -lower);
            addSource(source, ConicProgram.roundingOfDifference(expression.constant(), lower));
        }
        if (upper < Double.POSITIVE_INFINITY && upper != lower) {
            negated.set(sources.size());
            addRow(-1, expression, upper);
            addSource(source, ConicProgram.roundingOfDifference(expression.constant(), upper));
        }
    }

    /** Adds the row {@code factor * (the affine part of the expression) + shift}. */
    private void addRow(double factor, Expression expression, double shift) {
        for (Expression.Term term : expression.terms()) {
            if (!face.isZero(term.variable())) {
 rows.add(term.variable().index(), factor * term.coefficient());
}
        }
        endRow(factor * expression.constant() + shift);
    }

    private void endRow(double constant) {
        rows.endRow();
        constants.add(constant);
    }

    private void addCone(VectorCone cone, List<Expression> members) {
        vectors.add(cone.at(rows.rows()));
        for (Expression member : members) {
            addRow(1, member, 0);
        }
    }

    private void addQuadratic(Row row) {
        boolean hasUpper = row.upper() < Double.POSITIVE_INFINITY;
        if (hasUpper == (row.lower() > Double.NEGATIVE_INFINITY)) {
            if (hasUpper) {
                throw new InvalidModelException(row + " is not convex: it is quadratic and has two limits");
            }
            return;
        }
        QuadraticRow cone = new QuadraticRow(row, warnings, workers);
        quadraticRows.add(cone);
        vectors.add(new VectorCone(2 + cone.root.rows(), VectorCone.Kind.ROTATED).at(rows.rows()));
        addRow(1, cone.room, 0);
        endRow(0.5);
        for (int k = 0; k < cone.root.rows(); k++) {
            rows.add(1, cone.root, k, cone.form.variables());
            endRow(cone.shift[k]);
        }
    }

    /** A point of the program in the model's terms. */
    public Point raise(double[] x, double[] z, List<LowRankFactor> factors) {
        double[] rowDuals = new double[model.rows().size()];
        double[] boundDuals = new double[x.length];
        for (int row = 0; row < sources.size(); row++) {
            int source = sources.get(row);
            double dual = negated.get(row) ? -z[row] : z[row];
            if (source < rowDuals.length) {
                rowDuals[source] += dual;
            } else if (source - rowDuals.length < boundDuals.length) {
                boundDuals[source - rowDuals.length] += dual;
            }
        }
        double[][] coneDuals = new double[modelCones][];
        for (int cone = 0; cone < vectors.size(); cone++) {
            int head = vectors.get(cone).first();
            QuadraticRow quadratic = quadraticRow(cone);
            if (quadratic == null) {
                coneDuals[cone] = Arrays.copyOfRange(z, head, vectors.get(cone).end());
            } else {
                rowDuals[quadratic.row.index()] = -quadratic.sign * z[head];
            }
        }
        int variables = model.matrices().size();
        return new Point(
                x,
                factors.subList(0, variables),
                rowDuals,
                boundDuals,
                coneDuals,
                factors.subList(variables, factors.size()));
    }
}
