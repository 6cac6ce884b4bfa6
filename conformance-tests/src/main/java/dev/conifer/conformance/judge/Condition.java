package dev.conifer.conformance.judge;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Something that an answer must meet, measured at the size of its own lines. */
interface Condition {
    /** What the user calls it. */
    String name();

    /** The lines whose sizes it needs, and through which floors spread. */
    List<Line> lines();

    /** The violation beyond rounding, as a share of the size. Only a line whose terms all vanish may have size 0. */
    double violation(ToDoubleFunction<Line> sizes);

    /** Its parts of the form {@code [u b; b v] >= 0}, in which a constant in b tells how large u and v must be. */
    default List<Minor> minors() {
        return List.of();
    }

    record Minor(Line u, Line b, Line v) {}

    /** {@code line >= 0}. */
    record Nonnegative(String name, Line line) implements Condition {
        @Override
        public List<Line> lines() {
            return List.of(line);
        }

        @Override
        public double violation(ToDoubleFunction<Line> sizes) {
            return line.share(-line.value(), sizes.applyAsDouble(line));
        }
    }

    /** {@code line = 0}. */
    record Zero(String name, Line line) implements Condition {
        @Override
        public List<Line> lines() {
            return List.of(line);
        }

        @Override
        public double violation(ToDoubleFunction<Line> sizes) {
            return line.share(Math.abs(line.value()), sizes.applyAsDouble(line));
        }
    }

    /** {@code head >= |tail|}, where the whole cone is one line with the head's value. */
    record InCone(String name, Line whole, double tail) implements Condition {
        InCone(String name, List<Line> members) {
            this(name, Line.enclosing(members), norm(members.subList(1, members.size()), Line::value));
        }

        @Override
        public List<Line> lines() {
            return List.of(whole);
        }

        @Override
        public double violation(ToDoubleFunction<Line> sizes) {
            return whole.share(tail - whole.value(), sizes.applyAsDouble(whole));
        }
    }

    /** {@code 2uv >= |tail|^2}, as the matrix {@code [u w; w v]} with {@code w = |tail| / sqrt 2} and unit sizes. */
    record InRotatedCone(String name, Line u, Line v, List<Line> tail) implements Condition {
        @Override
        public List<Line> lines() {
            return List.of(u, v);
        }

        @Override
        public List<Minor> minors() {
            return tail.stream().map(member -> new Minor(u, member, v)).toList();
        }

        @Override
        public double violation(ToDoubleFunction<Line> sizes) {
            double ofU = sizes.applyAsDouble(u);
            double ofV = sizes.applyAsDouble(v);
            if (ofU == 0 || ofV == 0) {
                double worst = Math.max(u.share(-u.value(), ofU), v.share(-v.value(), ofV));
                return tail.stream()
                        .mapToDouble(member -> member.share(Math.abs(member.value()), member.total()))
                        .reduce(worst, Math::max);
            }
            double a = (u.value() + u.rounding()) / ofU;
            double b = (v.value() + v.rounding()) / ofV;
            double length = Math.max(0, norm(tail, Line::value) - norm(tail, Line::rounding));
            double w = length / Math.sqrt(2 * ofU) / Math.sqrt(ofV);
            return Math.max(0, Math.hypot((a - b) / 2, w) - (a + b) / 2);
        }
    }

    /** Each member may move by the same share of its own size, but one that is always zero stays so. */
    record InNonsymmetricCone(String name, NonsymmetricSet cone, List<Line> lines) implements Condition {
        @Override
        public double violation(ToDoubleFunction<Line> sizes) {
            return cone.share(
                    each(Line::value),
                    each(Line::rounding),
                    each(line -> line.terms().isEmpty() ? line.total() : sizes.applyAsDouble(line)));
        }

        private double[] each(ToDoubleFunction<Line> part) {
            return lines.stream().mapToDouble(part).toArray();
        }
    }

    private static double norm(List<Line> lines, ToDoubleFunction<Line> part) {
        return lines.stream().mapToDouble(part).reduce(0, Math::hypot);
    }
}
