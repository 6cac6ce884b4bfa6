/** Conifer, a sparse semidefinite and conic solver. Everything numerical stays unexported. */
@SuppressWarnings({"module", "requires-automatic"}) // The adapters are built later, and MFL has no descriptor.
module dev.conifer {
    requires java.xml;
    requires static transitive org.jspecify;
    requires static org.bytedeco.openblas;
    requires static us.hebi.matlab.mat.mfl.core;

    exports dev.conifer.algebra;
    exports dev.conifer.diagnose;
    exports dev.conifer.graph;
    exports dev.conifer.io;
    exports dev.conifer.network;
    exports dev.conifer.relax;
    exports dev.conifer.search;
    exports dev.conifer;
    exports dev.conifer.model;
    exports dev.conifer.admm to
            dev.conifer.spark;
    exports dev.conifer.quadratic to
            dev.conifer.ojalgo,
            conifer.ortools;
}
