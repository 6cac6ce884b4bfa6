package dev.conifer.spark;

import dev.conifer.Solution;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The rows of a batch. A number that is not finite is null, which every output format can hold. */
final class BatchRows {
    static final String FAILED = "failed";

    static final StructType SCHEMA = new StructType()
            .add("name", DataTypes.StringType, false)
            .add("status", DataTypes.StringType, false)
            .add("objective", DataTypes.DoubleType)
            .add("dual_objective", DataTypes.DoubleType)
            .add("certified_bound", DataTypes.DoubleType)
            .add("error", DataTypes.DoubleType)
            .add("iterations", DataTypes.IntegerType, false)
            .add("seconds", DataTypes.DoubleType, false)
            .add("method", DataTypes.StringType)
            .add("executor", DataTypes.StringType, false)
            .add("message", DataTypes.StringType);

    private BatchRows() {}

    static Row of(String name, Solution solution, String executor) {
        return RowFactory.create(
                name,
                solution.status().label(),
                finite(solution.objective()),
                finite(solution.dualObjective()),
                finite(solution.certifiedBound().orElse(Double.NaN)),
                finite(solution.errors().max()),
                solution.iterations(),
                solution.seconds(),
                solution.method().label(),
                executor,
                null);
    }

    static Row failed(String name, String message, String executor) {
        return RowFactory.create(name, FAILED, null, null, null, null, 0, 0.0, null, executor, message);
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** The row with the cells of further columns. */
    static Row extended(Row row, Number... further) {
        return RowFactory.create(Stream.concat(IntStream.range(0, row.size()).mapToObj(row::get), Stream.of(further))
                .toArray());
    }
}
