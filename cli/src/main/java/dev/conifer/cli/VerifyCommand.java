package dev.conifer.cli;

import dev.conifer.io.InputFile;
import dev.conifer.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code conifer verify}: judges a solution file from the problem's data alone. */
final class VerifyCommand implements Command {
    private static final Option TOLERANCE =
            new Option("--tol", "EPS", "The largest relative error that passes; 1e-6 by default.");
    private static final Option RELAX = Option.flag("--relax", "Ignore the problem's integer markers.");
    private static final Option JSON = Option.flag("--json", "Print one JSON object on standard output.");

    @Override
    public Syntax syntax() {
        return new Syntax(
                "verify",
                "Check a solution without trusting its solver.\nThe exit code is 0 only if it proves an optimum, infeasibility or a ray.",
                List.of(
                        new Syntax.Operand("PROBLEM", "A problem in any format of solve.", false),
                        new Syntax.Operand("SOLUTION", "Conifer's JSON, or the solution file of CSDP.", false)),
                List.of(TOLERANCE, RELAX, Terminal.FORMAT, JSON));
    }

    @Override
    public int run(ParsedArguments arguments, Terminal terminal) throws IOException {
        Verification verification;
        try (InputFile input = terminal.open(arguments.operands().get(0), arguments)) {
            Model model = input.readModel();
            input.warnings().forEach(terminal::warn);
            if (arguments.has(RELAX)) {
                model.variables().forEach(variable -> variable.setInteger(false));
            }
            verification = new Verification(model, input.format(), arguments.number(TOLERANCE, 1e-6));
        }
        Verification.Finding finding =
                verification.judge(Path.of(arguments.operands().get(1)));
        if (arguments.has(JSON)) {
            finding.summary().printJson(terminal.out());
        } else {
            finding.summary().printLines(terminal.out());
        }
        return finding.proven() ? ExitCode.DONE : ExitCode.NOT_CONFIRMED;
    }
}
