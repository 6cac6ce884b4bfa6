package dev.conifer.admm;

import dev.conifer.dense.Vectors;
import dev.conifer.program.ConicProgram;
import dev.conifer.program.Ending;
import dev.conifer.program.Iteration;
import dev.conifer.program.Measures;
import dev.conifer.program.Objective;
import dev.conifer.program.PrimalDual;
import java.util.Arrays;

/**
 * Over-relaxed ADMM in closed-form steps, after Algorithm 1 of Madani, Kalbat and Lavaei. Their copies of the variables,
 * one for each clique and each row, and the copies' multipliers can be eliminated, which leaves
 *
 * <pre>
 * z+ = projection on K* of  z - R (A x + b)
 * x+ = clip of  x - D^-1 (Q x + c - A'(2 z+ - z))
 * (x, z) += alpha ((x+, z+) - (x, z))
 * </pre>
 *
 * with the diagonal R and D of the {@link Metric}. Iterations form rounds, after each of which the candidate (x+, z+) is
 * measured and {@link Anderson} mixes. Rounds form ever longer epochs, after each of which the metric adapts.
 *
 * <p>This class coordinates. The vectors live in the {@link Part}s, which exchange one sum an iteration.
 */
public final class Admm implements Iteration {
    /** The rounds that acceleration remembers where memory allows. */
    public static final int FULL_DEPTH = 20;

    private static final int ROUND = 20;
    private static final int ROUNDS_A_CERTIFICATE = 5;
    private static final int SHORTEST_EPOCH = 2 * ROUND;

    /** An epoch lasts this share of all iterations so far. */
    private static final double EPOCH_SHARE = 0.2;

    /** A warm start takes over this share of the age, so that its metric may still adapt. */
    private static final double INHERITED_AGE = 0.25;

    private static final double LARGEST_CHANGE = 10;
    private static final double LEVEL_RANGE = 1e12;
    private static final int MOST_ITERATIONS = 1_000_000;
    private static final int LEAST_PATIENCE = 50_000;

    private final ConicProgram program;
    private final Partition partition;
    private final Team team;
    private final Anderson anderson;
    private final double constantScale;
    private final double costScale;
    private final int firstAge;

    private double[][] gradients;
    private Tally tally;
    private Measures measures;
    private double level;
    private int steps;
    private int epochStart;

    /** Starts on a program whose matrix cones are dense. Acceleration remembers {@code depth} rounds. */
    public Admm(ConicProgram program, WarmStart start, int depth, Host host, Runnable checkpoint) {
        checkpoint.run();
        this.program = program;
        partition = new Partition(program, depth, checkpoint);
        team = host.employ(partition.pieces());
        anderson = new Anderson(depth);
        constantScale = 1 + Vectors.largest(program.constants());
        costScale = 1 + Vectors.largest(program.objective().linear());
        firstAge = start.age();
        level = start.level();
        gradients = sum(Request.BEGIN, sum(Request.START, partition.split(start)));
        tally = tally();
        measures = measure();
    }

    /** Asks for terms on the shared variables, and returns their sums. */
    private double[][] sum(Request request, double[][] messages) {
        double[][] terms = team.ask(request, messages);
        partition.sumShared(terms);
        return terms;
    }

    private double[][] toAll(double... message) {
        double[][] messages = new double[partition.pieces().size()][];
        Arrays.fill(messages, message);
        return messages;
    }

    @Override
    public boolean advance() {
        if (!isMeasured()) {
            gradients = sum(Request.STEP, gradients);
        } else if (steps - epochStart >= Math.max(SHORTEST_EPOCH, EPOCH_SHARE * (firstAge + steps))) {
            gradients = sum(Request.BEGIN, sum(Request.ADAPT, toAll(advise().toMessage())));
            anderson.forget();
            epochStart = steps;
        } else {
            gradients = sum(Request.MIX, toAll(anderson.shares(team.ask(Request.RECORD, toAll()))));
        }
        steps++;
        if (isMeasured()) {
            tally = tally();
            measures = measure();
        }
        return Double.isFinite(tally.primalResidual + tally.dualResidual);
    }

    /** Moves the level of the penalties halfway, on a logarithmic scale, to where x and z would have moved equally far. */
    private Metric.Advice advise() {
        if (tally.primalMovement > 0 || tally.dualMovement > 0) {
            double wanted = Math.sqrt(Math.sqrt(tally.dualMovement / tally.primalMovement));
            double change = clamp(wanted, LARGEST_CHANGE);
            level = clamp(level * change, LEVEL_RANGE);
            if (change != wanted) {
                // A drift says nothing about single blocks, and changing them would keep the certificate from settling.
                return new Metric.Advice(level, 0, 0);
            }
        }
        return new Metric.Advice(
                level, tally.primalMovement / program.variables(), tally.dualMovement / program.constants().length);
    }

    private static double clamp(double value, double range) {
        return Math.max(1 / range, Math.min(range, value));
    }

    private Tally tally() {
        return Tally.of(team.ask(Request.MEASURE, sum(Request.PROPOSE, gradients)));
    }

    private Measures measure() {
        double infeasibility = Double.POSITIVE_INFINITY;
        double ray = Double.POSITIVE_INFINITY;
        if (steps % (ROUND * ROUNDS_A_CERTIFICATE) == 0) {
            double[][] verdicts = team.ask(Request.JUDGE, sum(Request.SUSPECT, toAll()));
            infeasibility = Certificates.infeasibility(verdicts);
            ray = Certificates.ray(verdicts);
        }
        Objective objective = program.objective();
        double primal = objective.inModelTerms(tally.linear + tally.quadratic / 2);
        double dual = objective.inModelTerms(-tally.constants - tally.quadratic / 2);
        return new Measures(
                primal,
                dual,
                Math.sqrt(tally.primalResidual) / constantScale,
                Math.sqrt(tally.dualResidual) / costScale,
                Math.abs(objective.unit()) * tally.objectiveError() / Math.max(1, Math.abs(primal)),
                infeasibility,
                ray,
                1);
    }

    @Override
    public boolean isMeasured() {
        return steps % ROUND == 0;
    }

    @Override
    public Measures measures() {
        return measures;
    }

    @Override
    public void keep() {
        team.ask(Request.KEEP, toAll());
    }

    @Override
    public PrimalDual kept() {
        return partition.join(Ending.SOLUTION, team.ask(Request.KEPT, toAll()));
    }

    @Override
    public PrimalDual certificate(Ending ending) {
        return partition.join(ending, team.ask(Request.CERTIFICATES, toAll()));
    }

    /** The point last kept and the present metric, from which a similar program can be started. */
    public WarmStart suspend() {
        return partition.joinStart(
                team.ask(Request.SUSPEND, toAll()), level, (int) (INHERITED_AGE * (firstAge + steps)));
    }

    @Override
    public boolean sharpensCertificates() {
        return false;
    }

    @Override
    public int iterationLimit() {
        return MOST_ITERATIONS;
    }

    /** The error swings, with periods that grow with the epochs. */
    @Override
    public int patience() {
        return Math.max(LEAST_PATIENCE, steps / 4 * 3);
    }
}
