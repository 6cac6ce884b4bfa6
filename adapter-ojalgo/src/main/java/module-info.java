/** Conifer as a solver for ojAlgo's models. */
module dev.conifer.ojalgo {
    requires transitive dev.conifer;
    requires transitive ojalgo;

    exports dev.conifer.ojalgo;
    exports dev.conifer.ojalgo.integer;
    exports dev.conifer.ojalgo.io;
}
