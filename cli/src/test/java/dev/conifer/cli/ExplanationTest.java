package dev.conifer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    @Test
    void namesThreeRowsAmongAThousand() {
        Random random = new Random(1);
        StringBuilder lp = new StringBuilder("Minimize\n obj: x0\nSubject To\n");
        for (int i = 0; i < 997; i++) {
            int j = random.nextInt(197);
            lp.append(" r" + i + ": x" + j + " + 2 x" + (j + 1) + " - x" + (j + 3) + " <= " + (50 + random.nextInt(9))
                    + "\n");
        }
        lp.append(" a: x1 + x2 - x7 >= 1\n b: x7 + x9 >= 1\n c: x1 + x2 + x9 <= 1.9\nEnd\n");
        Map<String, String> json = Cli.withInput(lp.toString(), "solve", "-", "--irreducible", "--json")
                .json();
        assertThat(json).containsEntry("/irreducible", "true").doesNotContainKey("/conflict/3");
        assertThat(json.get("/conflict/0") + json.get("/conflict/1") + json.get("/conflict/2"))
                .contains("a", "b", "c");
        assertThat(Cli.withInput(lp.toString(), "solve", "-").out())
                .containsPattern("conflict +[abc], [abc], [abc]\\R");
    }

    @Test
    void saysWhichWayARayGoes() {
        String lp = "Maximize\n obj: x\nSubject To\n link: x + y + z = 1\nBounds\n y free\n z <= 1\nEnd\n";
        assertThat(Cli.withInput(lp, "solve", "-").out()).containsPattern("ray +x up, y down\\R");
    }
}
