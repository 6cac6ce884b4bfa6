package dev.conifer.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PatternPlotTest {
    @Test
    void aStarFillsUnlessItsHubGoesLast() {
        int[] leaves = {1, 2, 3};
        PatternPlot hubLast = new PatternPlot("X", 4, leaves, new int[3], new int[] {1, 2, 3, 0});
        PatternPlot hubFirst = new PatternPlot("X", 4, leaves, new int[3], new int[] {0, 1, 2, 3});
        String arrow = "M4,0v1h-1v-1zM4,1v1h-1v-1zM4,2v1h-1v-1zM3,3v1h-3v-1z";
        assertThat(hubLast.asGiven()).contains("M4,0v1h-3v-1zM1,1v1h-1v-1zM1,2v1h-1v-1zM1,3v1h-1v-1z");
        assertThat(hubLast.ordered().orElseThrow()).contains("entry\" d=\"" + arrow, "fill\" d=\"" + arrow);
        assertThat(hubFirst.ordered().orElseThrow())
                .contains("M4,0v1h-3v-1zM1,1v1h-1v-1zM4,1v1h-2v-1zM2,2v1h-2v-1zM4,2v1h-1v-1zM3,3v1h-3v-1z");
    }
}
