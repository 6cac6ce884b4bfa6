package dev.conifer.spark;

import dev.conifer.io.InputFile;
import dev.conifer.network.PowerNetwork;
import dev.conifer.relax.OptimalPowerFlow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** N-1 contingency screening. The case is broadcast, so only the driver needs to see its file. */
final class Screening {
    static final StructType SCHEMA = BatchRows.SCHEMA
            .add("islanded_buses", DataTypes.IntegerType, false)
            .add("lost_load_mw", DataTypes.DoubleType, false);

    private Screening() {}

    static List<Row> run(JavaSparkContext context, Batch batch, String path) throws IOException {
        byte[] bytes;
        try (InputStream stream = new Storage(context.hadoopConfiguration()).stream(path)) {
            bytes = stream.readAllBytes();
        }
        PowerNetwork network = parse(path, bytes);
        // A case that cannot be modelled is refused once, not in every row.
        OptimalPowerFlow.of(network).warnings().forEach(batch.settings().listener()::onMessage);
        List<Outage> outages = new Outages(network).all();
        Broadcast<byte[]> shared = context.broadcast(bytes);
        try {
            List<Row> results = batch.solve(outages.stream()
                    .map(outage -> new Problem(
                            outage.name(),
                            name -> OptimalPowerFlow.of(outage.applyTo(parse(path, shared.value())))
                                    .model()))
                    .toList());
            return IntStream.range(0, outages.size())
                    .mapToObj(k -> BatchRows.extended(
                            results.get(k),
                            outages.get(k).islandedBuses(),
                            outages.get(k).lostLoad()))
                    .toList();
        } finally {
            shared.destroy();
        }
    }

    private static PowerNetwork parse(String name, byte[] bytes) throws IOException {
        try (InputFile file = InputFile.open(name, new ByteArrayInputStream(bytes))) {
            return file.readNetwork();
        }
    }
}
