package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPModelRequest;
import dev.conifer.Method;
import dev.conifer.Settings;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a request asks for beside its model.
 *
 * @param settings the settings of the solver
 * @param seed the seed of the rounding
 * @param mcCormick whether the Shor relaxation gets McCormick rows
 * @param search whether integer models are searched, and not only bounded and rounded
 * @param nodeLimit the most nodes of a search
 */
record Parameters(
        Settings settings, long seed, RoundedShor.McCormick mcCormick, boolean search, OptionalLong nodeLimit) {
    /** An infinite limit is still a limit that the user chose, which a search tells from none. */
    private static final Duration ENDLESS = Duration.ofDays(36_500);

    /** The backends that read a limit of 0 s as none. GLOP, PDLP and CP-SAT stop at once. */
    private static final Pattern ZERO_IS_NO_LIMIT = Pattern.compile("(CLP|CBC|SCIP|HIGHS)_.*");

    private static final Pattern ASSIGNMENT = Pattern.compile("\\G[\\s,;]*(\\w+)\\s*[:=]\\s*([^\\s,;]+)[\\s,;]*");

    /** The time limit, the kind of solver and the log switch of a request, over the given settings. */
    static Parameters of(MPModelRequest request, Settings base) {
        Settings settings = base;
        double seconds = request.getSolverTimeLimitSeconds();
        if (!(seconds >= 0)) {
            throw new IllegalArgumentException("solver_time_limit_seconds cannot be " + seconds);
        }
        if (seconds >= ENDLESS.toSeconds()) {
            settings = settings.withTimeLimit(base.timeLimit().orElse(ENDLESS));
        } else if (seconds > 0 || allowsNoTime(request)) {
            settings = settings.withTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
        }
        if (namesLinearSolver(request)) {
            settings = settings.withRelaxedIntegers(true);
        }
        if (request.getEnableInternalSolverOutput()) {
            settings = settings.withListener(new RequestLog(System.out, base.listener()));
        }
        return new Parameters(settings, 0, RoundedShor.McCormick.AUTO, true, OptionalLong.empty());
    }

    /** Whether the request has a time limit of 0 that means what it says. */
    static boolean allowsNoTime(MPModelRequest request) {
        return request.hasSolverTimeLimitSeconds()
                && request.getSolverTimeLimitSeconds() == 0
                && !ZERO_IS_NO_LIMIT.matcher(request.getSolverType().name()).matches();
    }

    /** An unset type reads as GLOP, but here it names no solver, so the integer markers count. */
    static boolean namesLinearSolver(MPModelRequest request) {
        return request.hasSolverType() && request.getSolverType().name().endsWith("_LINEAR_PROGRAMMING");
    }

    /** Applies {@code solver_specific_parameters}; throws {@link IllegalArgumentException} at the first fault. */
    Parameters with(String text) {
        Parameters result = this;
        Matcher assignment = ASSIGNMENT.matcher(text);
        int end = 0;
        while (assignment.find()) {
            try {
                result = result.with(assignment.group(1), assignment.group(2));
            } catch (IllegalArgumentException fault) {
                String reason = fault instanceof NumberFormatException ? "not a valid number" : fault.getMessage();
                throw new IllegalArgumentException(
                        "parameter " + assignment.group(1) + "=" + assignment.group(2) + ": " + reason, fault);
            }
            end = assignment.end();
        }
        if (!text.substring(end).isBlank()) {
            throw new IllegalArgumentException("expected name=value in the parameters at \""
                    + text.substring(end).strip() + "\"");
        }
        return result;
    }

    private Parameters with(String name, String value) {
        return switch (name) {
            case "method" -> with(settings.withMethod(method(value)));
            case "tolerance" -> with(settings.withTolerance(Double.parseDouble(value)));
            case "threads" -> with(settings.withThreads(Integer.parseInt(value)));
            case "iteration_limit" -> with(settings.withIterationLimit(Integer.parseInt(value)));
            case "relax_integers" -> with(settings.withRelaxedIntegers(flag(value)));
            case "seed" -> new Parameters(settings, Long.parseLong(value), mcCormick, search, nodeLimit);
            case "mccormick" -> new Parameters(settings, seed, mcCormick(value), search, nodeLimit);
            case "search" -> new Parameters(settings, seed, mcCormick, flag(value), nodeLimit);
            case "node_limit" -> new Parameters(settings, seed, mcCormick, search, OptionalLong.of(count(value)));
            default ->
                throw new IllegalArgumentException("the known ones are method, tolerance, threads, iteration_limit,"
                        + " relax_integers, seed, mccormick, search and node_limit");
        };
    }

    private Parameters with(Settings changed) {
        return new Parameters(changed, seed, mcCormick, search, nodeLimit);
    }

    private static Method method(String label) {
        for (Method method : Method.values()) {
            if (method.label().equals(label)) {
                return method;
            }
        }
        throw new IllegalArgumentException("the methods are "
                + Stream.of(Method.values()).map(Method::label).toList());
    }

    private static RoundedShor.McCormick mcCormick(String value) {
        return switch (value) {
            case "auto" -> RoundedShor.McCormick.AUTO;
            case "true" -> RoundedShor.McCormick.ALWAYS;
            case "false" -> RoundedShor.McCormick.NEVER;
            default -> throw new IllegalArgumentException("expected auto, true or false");
        };
    }

    private static long count(String value) {
        long count = Long.parseLong(value);
        if (count < 0) {
            throw new IllegalArgumentException("it must not be negative");
        }
        return count;
    }

    private static boolean flag(String value) {
        if (!value.equals("true") && !value.equals("false")) {
            throw new IllegalArgumentException("expected true or false");
        }
        return value.equals("true");
    }
}
