package dev.conifer.ortools;

import com.google.ortools.linearsolver.MPModelRequest;
import dev.conifer.Method;
import dev.conifer.Settings;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a request asks for beside its model.
 *
 * @param settings the settings of the solver
 * @param seed the seed of the rounding
 * @param mcCormick whether the Shor relaxation gets McCormick rows
 */
record Parameters(Settings settings, long seed, RoundedShor.McCormick mcCormick) {
    private static final Pattern ASSIGNMENT = Pattern.compile("\\G[\\s,;]*(\\w+)\\s*[:=]\\s*([^\\s,;]+)[\\s,;]*");

    /** The time limit and the log switch of a request, over the given settings. As in OR-Tools, 0 s is no limit. */
    static Parameters of(MPModelRequest request, Settings base) {
        Settings settings = base;
        double seconds = request.getSolverTimeLimitSeconds();
        if (!(seconds >= 0)) {
            throw new IllegalArgumentException("solver_time_limit_seconds cannot be " + seconds);
        }
        long nanoseconds = (long) Math.ceil(seconds * 1e9);
        if (nanoseconds > 0 && nanoseconds < Long.MAX_VALUE) {
            settings = settings.withTimeLimit(Duration.ofNanos(nanoseconds));
        }
        if (request.getEnableInternalSolverOutput()) {
            settings = settings.withListener(new RequestLog(System.out, base.listener()));
        }
        return new Parameters(settings, 0, RoundedShor.McCormick.AUTO);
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
            case "seed" -> new Parameters(settings, Long.parseLong(value), mcCormick);
            case "mccormick" -> new Parameters(settings, seed, mcCormick(value));
            default ->
                throw new IllegalArgumentException("the known ones are method, tolerance, threads, iteration_limit,"
                        + " relax_integers, seed and mccormick");
        };
    }

    private Parameters with(Settings changed) {
        return new Parameters(changed, seed, mcCormick);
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

    private static boolean flag(String value) {
        if (!value.equals("true") && !value.equals("false")) {
            throw new IllegalArgumentException("expected true or false");
        }
        return value.equals("true");
    }
}
