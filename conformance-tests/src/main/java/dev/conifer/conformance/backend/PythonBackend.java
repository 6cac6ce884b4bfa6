package dev.conifer.conformance.backend;

import dev.conifer.Status;
import dev.conifer.conformance.Answer;
import dev.conifer.conformance.Backend;
import dev.conifer.conformance.Capability;
import dev.conifer.conformance.process.PythonBridge;
import dev.conifer.model.Model;
import dev.conifer.model.PowerCone;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Clarabel or SCS, each in one Python process that serves all its solves. */
public final class PythonBackend implements Backend {
    /** Clarabel at its defaults, which ask for 1e-8. */
    public static final PythonBackend CLARABEL = new PythonBackend("Clarabel", 1e-6, true);

    /** SCS, asked for 1e-7. */
    public static final PythonBackend SCS = new PythonBackend("SCS", 1e-4, false);

    /** These solvers get a matrix variable as a dense one, and Clarabel's work grows with the sixth power of its order. */
    private static final int LARGEST_ORDER = 30;

    /** Unlike a time limit, this ends a hopeless run at the same point on every machine. */
    private static final int SCS_ITERATIONS = 5_000;

    /** A solver looks at its time limit only between iterations. */
    private static final Duration GRACE = Duration.ofSeconds(10);

    private final String name;
    private final double tolerance;
    private final boolean generalPowerCones;
    private final PythonBridge bridge;

    /**
     * An answer and what it took.
     *
     * @param seconds of the solver's set-up and solve alone
     */
    public record Timed(Answer answer, int iterations, double seconds) {}

    private PythonBackend(String name, double tolerance, boolean generalPowerCones) {
        this.name = name;
        this.tolerance = tolerance;
        this.generalPowerCones = generalPowerCones;
        bridge = new PythonBridge(name.toLowerCase(Locale.ROOT));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Set<Capability> capabilities() {
        return EnumSet.complementOf(EnumSet.of(Capability.HERMITIAN, Capability.QUADRATIC_ROWS, Capability.INTEGERS));
    }

    @Override
    public boolean accepts(Model model) {
        boolean plainPowers = model.nonsymmetricCones().stream()
                .allMatch(cone -> !(cone instanceof PowerCone power)
                        || (power.exponents().length == 2 && cone.members().size() == 3));
        return Backend.super.accepts(model)
                && (generalPowerCones || plainPowers)
                && !model.variables().isEmpty()
                && model.matrices().stream().allMatch(x -> x.order() <= LARGEST_ORDER);
    }

    @Override
    public double tolerance() {
        return tolerance;
    }

    @Override
    public Optional<String> whyUnavailable() {
        return bridge.whyUnavailable();
    }

    @Override
    public Answer solve(Model model, Duration timeLimit) throws IOException {
        return timed(model, timeLimit, SCS_ITERATIONS).answer();
    }

    /** Solves a model that it accepts. Clarabel keeps its own limit on iterations. */
    public Timed timed(Model model, Duration timeLimit, int scsIterations) throws IOException {
        ConicForm form = new ConicForm(model);
        String request = "{" + form.json() + ", \"seconds\": " + timeLimit.toMillis() / 1e3 + ", \"scs_iterations\": "
                + scsIterations + "}";
        String reply = bridge.ask(request, timeLimit.plus(GRACE));
        String[] fields = reply.split("\t", -1);
        if (fields.length != 6) {
            throw new IOException(name + " raised " + reply);
        }
        Answer answer = Answer.of(
                Status.valueOf(fields[0]),
                model.sense().sign() * Double.parseDouble(fields[1])
                        + model.objective().constant(),
                form.primal(numbers(fields[4])),
                form.dual(numbers(fields[5])));
        return new Timed(answer, Integer.parseInt(fields[2]), Double.parseDouble(fields[3]));
    }

    private static double[] numbers(String words) {
        return Arrays.stream(words.split(" "))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
