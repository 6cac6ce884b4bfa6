package dev.conifer.conformance.backend;

import dev.conifer.Method;
import dev.conifer.Precision;
import dev.conifer.Settings;
import dev.conifer.conformance.Backend;
import dev.conifer.conformance.process.ReferenceSolver;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** All the backends that come with the catalogue. */
public final class Backends {
    private Backends() {}

    /** Conifer by each method, in extended precision, and through each host. */
    public static List<Backend> conifer() {
        return Stream.of(
                        Arrays.stream(Method.values()).map(ConiferBackend::of),
                        Stream.of(new ConiferBackend(Settings.defaults().withPrecision(Precision.EXTENDED))),
                        HostBackend.conifer().stream())
                .<Backend>flatMap(group -> group)
                .toList();
    }

    /** The hosts' own solvers and the reference solvers. Some may be {@linkplain Backend#whyUnavailable unavailable}. */
    public static List<Backend> others() {
        return Stream.of(
                        HostBackend.builtIn().stream(),
                        Arrays.stream(ReferenceSolver.values()).map(ReferenceBackend::new),
                        Stream.of(PythonBackend.CLARABEL, PythonBackend.SCS))
                .<Backend>flatMap(group -> group)
                .toList();
    }

    /** Conifer's backends, then the others. */
    public static List<Backend> all() {
        return Stream.concat(conifer().stream(), others().stream()).toList();
    }
}
