package dev.conifer.benchmark.suite;

import dev.conifer.benchmark.Suite;
import java.util.List;

/** The list of benchmarks. */
public final class Suites {
    private Suites() {}

    /** All suites, in the order of the report. */
    public static List<Suite> all() {
        return List.of(
                new Suite("grids", "Power grids, against SDPA on the converted problem", GridSuites::againstSdpa),
                new Suite("opf", "Optimal power flow", GridSuites::optimalPowerFlow),
                new Suite("scaling", "Growth with the order of the matrix", ScalingSuite::run),
                new Suite("sdplib", "SDPLIB, against the fastest of CSDP, SDPA and DSDP", SdplibSuites::againstFastest),
                new Suite("dsdp", "Sparse SDPLIB problems, against DSDP", SdplibSuites::againstDsdp),
                new Suite("planner", "The automatic choice of method on SDPLIB", SdplibSuites::planner),
                new Suite("families", "Each method on the families of Nakata et al.", FamiliesSuite::run),
                new Suite("wide", "Wide graphs, by the low-rank method", WideSuite::run),
                new Suite(
                        "exponential", "Exponential and power cones, against Clarabel and SCS", ExponentialSuite::run),
                new Suite("modelling", "Building and solving again with the modelling layer", ModellingSuite::run),
                new Suite("admm", "ADMM", AdmmSuite::run),
                new Suite("threads", "Threads", RuntimeSuites::threads),
                new Suite("library", "Without the launcher's JVM flags", RuntimeSuites::library),
                new Suite("small", "Small problems and start-up", SmallSuite::run),
                new Suite("ojalgo", "Through ojAlgo, and against its solvers", OjAlgoSuite::run),
                new Suite("search", "CP-SAT and OptaPlanner at equal time, alone and with Conifer", SearchSuite::run),
                new Suite("exact", "Branch and cut on the Biq Mac graphs", ExactSuite::run),
                new Suite("cpsat", "CP-SAT's time to a proof, alone and with Conifer", CpSatSuite::run),
                new Suite("phases", "Where the time goes", PhasesSuite::run));
    }
}
