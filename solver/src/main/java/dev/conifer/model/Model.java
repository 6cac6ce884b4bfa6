package dev.conifer.model;

import dev.conifer.access.ModelAccess;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An optimisation problem under construction.
 *
 * <pre>{@code
 * Model model = new Model();
 * MatrixVariable x = model.psdMatrix("X", 3);
 * model.add(x.trace().equalTo(1));
 * model.maximize(x.entry(0, 1).plus(x.entry(1, 2)).times(2));
 * }</pre>
 *
 * <p>A model is not thread-safe, but any number of solves may read it while nothing changes it.
 */
public final class Model {
    static {
        ModelAccess.install(new ModelAccess<Model, Variable>() {
            @Override
            public void markSolved(Model model) {
                model.solved = true;
            }

            @Override
            public void remove(Model model, Set<?> constraints) {
                for (List<? extends Constraint> kind :
                        List.of(model.rows, model.cones, model.nonsymmetricCones, model.lmis)) {
                    kind.removeIf(constraints::contains);
                    for (int position = 0; position < kind.size(); position++) {
                        kind.get(position).moveTo(position);
                    }
                }
            }

            @Override
            public int indexIfUsed(Variable variable) {
                return variable.indexIfUsed();
            }
        });
    }

    private final Numbering numbering = new Numbering();
    private final List<MatrixVariable> matrices = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<SecondOrderCone> cones = new ArrayList<>();
    private final List<NonsymmetricCone> nonsymmetricCones = new ArrayList<>();
    private final List<Lmi> lmis = new ArrayList<>();
    private Expression objective = Expression.of(0);
    private Sense sense = Sense.MINIMIZE;
    private volatile boolean solved;

    /** An empty model that minimises 0. */
    public Model() {}

    /** Adds a free scalar variable with a default name. */
    public Variable variable() {
        return register(new Variable(this, null));
    }

    /** Adds a free scalar variable. */
    public Variable variable(String name) {
        return register(new Variable(this, name));
    }

    /** Adds a scalar variable with bounds. A bound of 1e20 or more in size is infinite. */
    public Variable variable(String name, double lower, double upper) {
        return register(new Variable(this, name).setBounds(lower, upper));
    }

    /** Adds a real symmetric positive semidefinite matrix variable. */
    public MatrixVariable psdMatrix(String name, int order) {
        return matrix(name, order, false);
    }

    /** Adds a Hermitian positive semidefinite matrix variable. */
    public MatrixVariable hermitianPsdMatrix(String name, int order) {
        return matrix(name, order, true);
    }

    /** Adds a constraint with a default name, and returns it as the key to its dual value. */
    public <C extends Constraint> C add(C constraint) {
        attach(constraint, null);
        return constraint;
    }

    /** Adds a constraint, and returns it as the key to its dual value. */
    public <C extends Constraint> C add(String name, C constraint) {
        attach(constraint, name);
        return constraint;
    }

    /** Sets an objective to minimise. To be solved it must be convex. */
    public void minimize(Expression cost) {
        optimize(Sense.MINIMIZE, cost);
    }

    /** Sets an objective to maximise. To be solved it must be concave. */
    public void maximize(Expression reward) {
        optimize(Sense.MAXIMIZE, reward);
    }

    /** Sets the objective and its direction. */
    public void optimize(Sense direction, Expression function) {
        check(null, function);
        sense = direction;
        objective = adopt(function).expanded();
    }

    /** The function to optimise. */
    public Expression objective() {
        return objective;
    }

    /** The direction of the objective. */
    public Sense sense() {
        return sense;
    }

    /** The scalar variables and the matrix entries in use, in order of creation. */
    public List<Variable> variables() {
        return numbering.variables();
    }

    /** The matrix variables, in order of creation. */
    public List<MatrixVariable> matrices() {
        return Collections.unmodifiableList(matrices);
    }

    /** The linear and quadratic rows, in order of addition. */
    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** The second-order and rotated cones, in order of addition. */
    public List<SecondOrderCone> cones() {
        return Collections.unmodifiableList(cones);
    }

    /** The exponential and power cones, by index. */
    public List<NonsymmetricCone> nonsymmetricCones() {
        return Collections.unmodifiableList(nonsymmetricCones);
    }

    /** The linear matrix inequalities, in order of addition. */
    public List<Lmi> lmis() {
        return Collections.unmodifiableList(lmis);
    }

    Numbering numbering() {
        return numbering;
    }

    boolean wasSolved() {
        return solved;
    }

    private static Variable register(Variable variable) {
        variable.use();
        return variable;
    }

    /** Uses an expression's late entries, and sorts it again, because others may have overtaken them since it was made. */
    Expression adopt(Expression expression) {
        if (!numbering.hasLateEntries()) {
            return expression;
        }
        for (Expression.Term term : expression.terms()) {
            term.variable().use();
        }
        for (Expression.Product product : expression.products()) {
            product.first().use();
            product.second().use();
        }
        return expression instanceof Variable ? expression : expression.times(1);
    }

    private MatrixVariable matrix(String name, int order, boolean hermitian) {
        MatrixVariable matrix = new MatrixVariable(this, matrices.size(), name, order, hermitian);
        matrices.add(matrix);
        return matrix;
    }

    private void attach(Constraint constraint, @Nullable String name) {
        if (constraint instanceof Row row) {
            append(rows, row, name);
        } else if (constraint instanceof SecondOrderCone cone) {
            append(cones, cone, name);
        } else if (constraint instanceof NonsymmetricCone cone) {
            append(nonsymmetricCones, cone, name);
        } else {
            append(lmis, (Lmi) constraint, name);
        }
    }

    private <C extends Constraint> void append(List<C> kind, C constraint, @Nullable String name) {
        constraint.attach(this, kind.size(), name);
        if (numbering.hasLateEntries()) {
            constraint.adoptInto(this);
        }
        kind.add(constraint);
    }

    /** Checks an expression of a constraint or, where the owner is null, of the objective. */
    void checkAffine(Constraint cone, List<Expression> members) {
        for (Expression member : members) {
            if (member.degree() > 1) {
                throw new InvalidModelException(cone + " has the quadratic member " + member);
            }
            check(cone, member);
        }
    }

    void check(@Nullable Constraint owner, Expression expression) {
        check(owner, null, expression.constant());
        for (Expression.Term term : expression.terms()) {
            check(owner, term.variable(), term.coefficient());
        }
        for (Expression.Product product : expression.products()) {
            check(owner, product.first(), product.coefficient());
            check(owner, product.second(), product.coefficient());
        }
    }

    void check(@Nullable Constraint owner, @Nullable Variable variable, double coefficient) {
        boolean foreign = variable != null && !variable.model().equals(this);
        if (foreign || !Double.isFinite(coefficient)) {
            String place = variable == null ? "a constant" : "the coefficient of " + variable;
            String fault = foreign ? " uses " + variable + " of another model" : " has " + coefficient + " as " + place;
            throw new InvalidModelException((owner == null ? "the objective" : owner.toString()) + fault);
        }
    }
}
