package dev.conifer.io.lp;

import dev.conifer.io.lp.ModelDraft.Column;
import dev.conifer.io.text.Text;
import dev.conifer.model.Model;
import dev.conifer.model.Sense;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads fixed or free MPS, with the quadratic sections of QPS. */
public final class MpsReader {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d+)([eEdD][+-]?\\d+)?");
    private static final Pattern INFINITE = Pattern.compile("(?i)[+-]?inf(inity)?");

    /** PuLP states the sense only in this comment, before NAME. */
    private static final Pattern SENSE_COMMENT = Pattern.compile("(?i)\\*\\s*SENSE\\s*:\\s*(MAX|MIN)(IMI[SZ]E)?\\s*");

    private enum Heading {
        NAME,
        OBJSENSE,
        OBJSEN,
        OBJNAME,
        ROWS,
        COLUMNS,
        RHS,
        RANGES,
        BOUNDS,
        QUADOBJ,
        QMATRIX,
        QSECTION,
        QCMATRIX,
        ENDATA
    }

    /** A place that takes one value. An entry has one column, a product two, and a limit none. */
    private record Cell(
            Heading section,
            MpsRow row,
            @Nullable Column first,
            @Nullable Column second) {}

    private final Text text;
    private final MpsFields layout;
    private final ModelDraft draft = new ModelDraft();
    private final MpsRow objective = new MpsRow('N');

    /** Holds no row for an N row besides the objective. */
    private final Map<String, Optional<MpsRow>> rows = new LinkedHashMap<>();

    private final Map<Heading, String> setNames = new EnumMap<>(Heading.class);
    private final Set<Cell> filled = new HashSet<>();
    private Heading section = Heading.NAME;
    private Optional<MpsRow> quadraticRow = Optional.empty();
    private @Nullable String objectiveName;
    private @Nullable Sense sense;
    private boolean integerBlock;
    private int lineNumber;

    private MpsReader(Text text, MpsFields layout) {
        this.text = text;
        this.layout = layout;
    }

    /** Reads the file as free MPS and, failing that, as fixed MPS. The reading that gets further names the fault. */
    public static Model read(Text text) throws IOException {
        List<String> lines = text.lines();
        MpsReader reader = new MpsReader(text, MpsFields.FREE);
        try {
            reader.read(lines);
        } catch (IOException asFree) {
            int reached = reader.lineNumber;
            reader = new MpsReader(text, MpsFields.FIXED);
            try {
                reader.read(lines);
            } catch (IOException asFixed) {
                throw reader.lineNumber > reached ? asFixed : asFree;
            }
        }
        return reader.model();
    }

    private void read(List<String> lines) throws IOException {
        for (String line : lines) {
            lineNumber++;
            if (section == Heading.NAME) {
                readSenseComment(line);
            }
            // Some QPS files give the quadratic part in a second block that starts with NAME.
            boolean ended = section == Heading.ENDATA && !line.startsWith("NAME");
            if (!ended && !line.isBlank() && !line.startsWith("*") && !line.startsWith("&") && !readHeader(line)) {
                readData(withoutComment(layout.split(line)));
            }
        }
        if (section != Heading.ENDATA) {
            throw error("the file ends without ENDATA");
        }
        if (!draft.hasColumns()) {
            throw error("the file has no columns");
        }
        if (objectiveName != null
                && !rows.getOrDefault(objectiveName, Optional.empty()).equals(Optional.of(objective))) {
            throw error("the objective " + objectiveName + " is not an N row");
        }
    }

    private void readSenseComment(String line) {
        Matcher comment = SENSE_COMMENT.matcher(line);
        if (comment.matches()) {
            setSense(comment.group(1));
        }
    }

    private void setSense(String word) {
        Sense stated = word.toUpperCase(Locale.ROOT).startsWith("MAX") ? Sense.MAXIMIZE : Sense.MINIMIZE;
        if (sense != null && sense != stated) {
            draft.oddities.note(lineNumber, "the sense " + word, "replaces the opposite one");
        }
        sense = stated;
    }

    private Model model() throws IOException {
        rows.forEach((name, declared) -> declared.filter(row -> !row.equals(objective))
                .ifPresent(row -> draft.addRow(name, row.terms.build(), row.lower(), row.upper())));
        return draft.finish(
                sense == null ? Sense.MINIMIZE : sense, objective.terms.build().minus(objective.rightSide), text);
    }

    /** A dollar sign where a second pair of row and value could start begins a comment. */
    private List<String> withoutComment(List<String> fields) {
        boolean comment = fields.size() > 3 && fields.get(3).startsWith("$") && !rows.containsKey(fields.get(3));
        return comment ? fields.subList(0, 3) : fields;
    }

    private boolean readHeader(String line) throws IOException {
        if (Character.isWhitespace(line.charAt(0))) {
            return false;
        }
        List<String> words = MpsFields.FREE.split(line);
        String keyword = words.get(0).toUpperCase(Locale.ROOT);
        Optional<Heading> header = Arrays.stream(Heading.values())
                .filter(known -> known.name().equals(keyword) && (words.size() <= 2 || known == Heading.NAME))
                .findFirst();
        if (header.isEmpty()) {
            boolean takesOneWord = section == Heading.OBJSENSE || section == Heading.OBJNAME;
            if ((words.size() == 1 && !takesOneWord) || keyword.equals("CSECTION")) {
                throw error("the section " + words.get(0) + " is not supported");
            }
            return false;
        }
        section = header.get();
        if (section == Heading.QSECTION || section == Heading.QCMATRIX) {
            expect(words.size() == 2, "the name of a row after " + section);
            quadraticRow = row(words.get(1));
        } else if (section == Heading.QUADOBJ || section == Heading.QMATRIX) {
            quadraticRow = Optional.of(objective);
        } else if (words.size() == 2 && keyword.startsWith("OBJ")) {
            readData(words.subList(1, 2));
        }
        return true;
    }

    private void readData(List<String> fields) throws IOException {
        switch (section) {
            case NAME, ENDATA -> throw error("expected a section such as ROWS");
            case OBJSENSE, OBJSEN -> {
                String word = String.join(" ", fields).toUpperCase(Locale.ROOT);
                expect(word.matches("(MAX|MIN)(IMI[SZ]E)?"), "MAX or MIN");
                setSense(word);
            }
            case OBJNAME -> objectiveName = fields.get(0);
            case ROWS -> readRow(fields);
            case COLUMNS -> readColumn(fields);
            case RHS, RANGES -> readLimits(fields);
            case BOUNDS -> readBound(fields);
            case QUADOBJ, QMATRIX, QSECTION, QCMATRIX -> readProduct(fields);
        }
    }

    private void readRow(List<String> fields) throws IOException {
        expect(fields.size() == 2 && fields.get(0).matches("[NELGnelg]"), "one of N, E, L and G, and a row's name");
        String type = fields.get(0).toUpperCase(Locale.ROOT);
        String name = fields.get(1);
        if (rows.containsKey(name)) {
            throw error("the row " + name + " is declared twice");
        }
        if (type.equals("N")) {
            objectiveName = objectiveName == null ? name : objectiveName;
            rows.put(name, name.equals(objectiveName) ? Optional.of(objective) : Optional.empty());
        } else {
            rows.put(name, Optional.of(new MpsRow(type.charAt(0))));
        }
    }

    private void readColumn(List<String> fields) throws IOException {
        if (fields.contains("'SOSORG'")) {
            throw error("SOS markers are not supported");
        }
        if (fields.size() == 3 && fields.get(1).equals("'MARKER'")) {
            expect(fields.get(2).matches("'INT(ORG|END)'"), "'INTORG' or 'INTEND'");
            integerBlock = fields.get(2).equals("'INTORG'");
            return;
        }
        expect(fields.size() == 3 || fields.size() == 5, "a column's name and one or two pairs of row and value");
        Column column = draft.column(fields.get(0));
        column.integer |= integerBlock;
        for (int k = 1; k < fields.size(); k += 2) {
            readEntry(column, fields.get(k), number(fields.get(k + 1)));
        }
    }

    private void readLimits(List<String> fields) throws IOException {
        expect(fields.size() >= 2 && fields.size() <= 5, "one or two pairs of row and value");
        int first = fields.size() % 2;
        if (isFirstSet(first == 0 ? "" : fields.get(0))) {
            for (int k = first; k < fields.size(); k += 2) {
                readEntry(null, fields.get(k), limit(fields.get(k + 1)));
            }
        }
    }

    private void readEntry(@Nullable Column column, String rowName, double value) throws IOException {
        MpsRow row = row(rowName).orElse(null);
        if (row == null) {
            return;
        }
        if (!filled.add(new Cell(section, row, column, null))) {
            throw secondValue("the row " + rowName);
        }
        if (column != null) {
            row.terms.add(value, column.variable);
        } else if (section == Heading.RHS) {
            row.rightSide = value;
        } else {
            row.range = value;
        }
    }

    private void readBound(List<String> fields) throws IOException {
        String type = fields.get(0).toUpperCase(Locale.ROOT);
        boolean valued = !List.of("FR", "MI", "PL", "BV").contains(type);
        expect(fields.size() >= (valued ? 3 : 2) && fields.size() <= 4, "a type of bound, a column and a value");
        // The name of the set may be missing, and a type that needs no value may have one.
        boolean named =
                fields.size() == 4 || (!valued && fields.size() == 3 && draft.findColumn(fields.get(2)) != null);
        Column column = column(fields.get(named ? 2 : 1));
        double value = valued ? limit(fields.get(fields.size() - 1)) : 0;
        if (isFirstSet(named ? fields.get(1) : "")) {
            setBound(type, column, value);
        }
    }

    private void setBound(String type, Column column, double value) throws IOException {
        switch (type) {
            case "LO", "LI" -> draft.setLower(column, value, lineNumber);
            case "UP", "UI" -> {
                draft.setUpper(column, value, lineNumber);
                column.lower = value < 0 && !column.lowerGiven ? -ModelDraft.INFINITY : column.lower;
            }
            case "FX" -> setBounds(column, value, value);
            case "BV" -> setBounds(column, 0, 1);
            case "FR" -> setBounds(column, -ModelDraft.INFINITY, ModelDraft.INFINITY);
            case "MI" -> draft.setLower(column, -ModelDraft.INFINITY, lineNumber);
            case "PL" -> draft.setUpper(column, ModelDraft.INFINITY, lineNumber);
            default -> throw error("bounds of the type " + type + " are not supported");
        }
        column.integer |= List.of("LI", "UI", "BV").contains(type);
    }

    private void setBounds(Column column, double lower, double upper) {
        draft.setLower(column, lower, lineNumber);
        draft.setUpper(column, upper, lineNumber);
    }

    /** QUADOBJ and QSECTION give a triangle of Q in x'Qx/2, QMATRIX all of it, and QCMATRIX all of Q in x'Qx. */
    private void readProduct(List<String> fields) throws IOException {
        expect(fields.size() == 3, "two columns and a value");
        Column first = column(fields.get(0));
        Column second = column(fields.get(1));
        double value = number(fields.get(2));
        if (quadraticRow.isEmpty()) {
            return;
        }
        boolean triangle = section == Heading.QUADOBJ || section == Heading.QSECTION;
        boolean mirrored = triangle && first.variable.index() > second.variable.index();
        if (!filled.add(new Cell(section, quadraticRow.get(), mirrored ? second : first, mirrored ? first : second))) {
            throw secondValue("the product of " + fields.get(0) + " and " + fields.get(1));
        }
        boolean whole = section == Heading.QCMATRIX || (triangle && !first.equals(second));
        quadraticRow.get().terms.add(whole ? value : value / 2, first.variable, second.variable);
    }

    /** A file may hold several sets of limits, ranges or bounds, of which the first counts. */
    private boolean isFirstSet(String name) {
        String first = setNames.computeIfAbsent(section, absent -> name);
        if (!first.equals(name)) {
            draft.oddities.note(
                    lineNumber,
                    "a line of the " + section + " set " + Text.quote(name),
                    "is dropped, since only the first " + section + " set, " + Text.quote(first) + ", counts");
        }
        return first.equals(name);
    }

    private IOException secondValue(String subject) {
        return error(subject + " gets a second value in " + section);
    }

    private Optional<MpsRow> row(String name) throws IOException {
        Optional<MpsRow> row = rows.get(name);
        if (row == null) {
            throw error("the row " + name + " is not declared in ROWS");
        }
        return row;
    }

    private Column column(String name) throws IOException {
        Column column = draft.findColumn(name);
        if (column == null) {
            throw error("the column " + name + " is not in COLUMNS");
        }
        return column;
    }

    private double limit(String field) throws IOException {
        if (INFINITE.matcher(field).matches()) {
            return field.startsWith("-") ? -ModelDraft.INFINITY : ModelDraft.INFINITY;
        }
        return number(field);
    }

    private double number(String field) throws IOException {
        double value = NUMBER.matcher(field).matches()
                ? Double.parseDouble(field.replace('d', 'e').replace('D', 'e'))
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw error("expected a finite number, not " + field);
        }
        return value;
    }

    private void expect(boolean found, String what) throws IOException {
        if (!found) {
            throw error("expected " + what);
        }
    }

    private IOException error(String cause) {
        return text.error(lineNumber, cause);
    }
}
