package dev.conifer.diagnose;

import dev.conifer.model.Constraint;
import dev.conifer.model.Variable;

/** What can take part in a conflict. */
sealed interface Member {
    String name();

    /** A row, a cone or an LMI. */
    record Stated(Constraint constraint) implements Member {
        @Override
        public String name() {
            return constraint.name();
        }
    }

    record Bound(Variable variable, boolean upper) implements Member {
        @Override
        public String name() {
            return (upper ? "upper" : "lower") + " bound of " + variable.name();
        }
    }
}
