package dev.conifer.relax.power;

import dev.conifer.diagnose.Conflict;
import dev.conifer.model.Constraint;
import dev.conifer.model.Variable;
import dev.conifer.network.Bus;
import dev.conifer.network.DcLine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What the model's constraints and bounds are called in the case. The words are put together only for a conflict. */
final class LimitNames {
    private final Map<Constraint, Supplier<String>> limits = new HashMap<>();
    private final Map<Constraint, Supplier<String>> balances = new HashMap<>();
    private final Map<Variable, Bounds> bounds = new HashMap<>();

    private record Bounds(String lower, String upper, Supplier<String> owner) {}

    static String ends(Bus from, Bus to) {
        return "from bus " + from.number() + " to bus " + to.number();
    }

    static String dcLine(DcLine line) {
        return "the DC line " + ends(line.from(), line.to());
    }

    void addLimit(Constraint limit, Supplier<String> name) {
        limits.put(limit, name);
    }

    void addBalance(Constraint balance, Supplier<String> name) {
        balances.put(balance, name);
    }

    /** A variable's bounds are two columns of a generator or a DC line. */
    void addBounds(Variable variable, String lower, String upper, Supplier<String> owner) {
        bounds.put(variable, new Bounds(lower, upper, owner));
    }

    /** The limits in the conflict's order, and then the balances. */
    List<String> of(Conflict conflict) {
        Map<String, String> limitWords = new HashMap<>();
        Map<String, String> balanceWords = new HashMap<>();
        limits.forEach((limit, name) -> limitWords.put(limit.name(), name.get()));
        balances.forEach((balance, name) -> balanceWords.put(balance.name(), name.get()));
        bounds.forEach((variable, columns) -> {
            limitWords.put("lower bound of " + variable.name(), columns.lower + " of " + columns.owner.get());
            limitWords.put("upper bound of " + variable.name(), columns.upper + " of " + columns.owner.get());
        });
        List<String> words = new ArrayList<>();
        for (Map<String, String> kind : List.of(limitWords, balanceWords)) {
            conflict.names().stream()
                    .filter(kind::containsKey)
                    .map(kind::get)
                    .distinct()
                    .forEach(words::add);
        }
        return List.copyOf(words);
    }
}
