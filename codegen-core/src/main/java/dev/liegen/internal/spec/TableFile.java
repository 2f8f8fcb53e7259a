package dev.liegen.internal.spec;

import dev.liegen.internal.spec.TableData.BreakPoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a table as spreadsheets save it: two columns, or a grid with y in the first row and x in the first column. */
final class TableFile {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");
    /** Reads as a thousand in one country, and as about 1 in another. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** Not a spreadsheet's error, such as #DIV/0! or #N/A. */
    private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/0]+[!?]$|N/A$|NV$|#+$)");

    /** Stands where a number was meant, as (0.2), 0.2- and NaN do. */
    private static final Pattern SPOILT = Pattern.compile("(?i)\\P{L}*\\p{Nd}\\P{L}*|-?(nan|inf)|#?n/a|#\\S+[!?]");

    private static final Pattern WITH_UNIT =
            Pattern.compile(NUMBER.pattern() + "\\h*(?!(st|nd|rd|th)$)[\\p{L}°%]\\S{0,7}(\\h\\p{L})?");

    private record Row(int line, List<String> cells) {
        long numbers() {
            return cells.stream().skip(1).filter(NUMBER.asMatchPredicate()).count();
        }
    }

    private final String file;
    private final Problems problems;
    private final char separator;
    private final List<Row> rows = new ArrayList<>();
    /** The empty columns to the left of the table. */
    private int margin = Integer.MAX_VALUE;

    private TableFile(String file, String text, Problems problems) {
        this.file = file;
        this.problems = problems;
        separator = separator(text);
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .build();
        // A comment may hold a quote, which the parser would take to open a cell.
        String data = text.lines().map(one -> isComment(one) ? "" : one).collect(Collectors.joining("\n"));
        int line = 1;
        try (CSVParser parser = CSVParser.parse(
                separator == ' ' ? data.replaceAll("(?m)^ +| +$", "").replaceAll(" +", " ") : data, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = new ArrayList<>(record.stream()
                        .map(cell -> cell.replace('\u2212', '-').strip())
                        .toList());
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) cells.remove(cells.size() - 1);
                if (!cells.isEmpty() && !COMMENT.matcher(cells.get(0)).lookingAt()) rows.add(new Row(line, cells));
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw problems.fatal(new Place(file, line, 1), "a quote in this row is out of place; close or remove it");
        }
    }

    private boolean isComment(String line) {
        return COMMENT.matcher(line.strip()
                        .split(Pattern.quote(String.valueOf(separator)), 2)[0]
                        .strip())
                .lookingAt();
    }

    /** Empty after an error. */
    static Optional<TableData> read(Path file, String text, Problems problems) {
        return problems.attempt(own -> new TableFile(file.toString(), text, own).table())
                .flatMap(data -> data);
    }

    /** From the rows that hold only numbers, since a title may hold any sign. */
    private static char separator(String text) {
        String numbers = text.lines()
                .filter(line -> line.matches("[-+\\u2212\\d.,;|\\seE\"]*"))
                .collect(Collectors.joining("\n"));
        return Stream.of(';', '\t', '|', ',')
                .filter(sign -> numbers.indexOf(sign) >= 0)
                .findFirst()
                .orElse(numbers.strip().contains(" ") ? ' ' : ',');
    }

    private Optional<TableData> table() {
        int first = 0;
        while (first < rows.size() && isTitle(first)) first++;
        if (rows.size() - first < 2)
            throw problems.fatal(
                    new Place(file, 1, 1),
                    "this file holds fewer than two rows of numbers; save a table of two columns, or a grid, as CSV");
        List<Row> body = rows.subList(first, rows.size());
        for (Row row : body)
            margin = Math.min(margin, (int)
                    row.cells().stream().takeWhile(String::isEmpty).count());
        int width = commonWidth(body);
        checkDecimalSigns(body);
        boolean grid = width - margin > 2;
        if (grid) {
            refuseHeadingsWithUnits(first, width);
            refuseColumnsOfPoints(first, width);
        }
        for (Row row : body) {
            if (row.cells().size() > width)
                throw fault(
                        row,
                        width,
                        "lies beyond the " + (width - margin)
                                + " columns of the other rows; remove it, and write no decimal comma between commas");
        }
        List<BreakPoint> y = grid
                ? IntStream.range(margin + 1, width)
                        .mapToObj(j -> point(body.get(0), j))
                        .toList()
                : List.of();
        List<Row> lines = body.subList(grid ? 1 : 0, body.size());
        List<BreakPoint> x = lines.stream().map(row -> point(row, margin)).toList();
        double[] values = lines.stream()
                .flatMapToDouble(row -> IntStream.range(margin + 1, width)
                        .mapToDouble(j -> point(row, j).value()))
                .toArray();
        return TableData.of("this table", x, y, values, problems);
    }

    /** A row with a number past its first cell is data, so that a slip in the first of them is not passed over. */
    private boolean isTitle(int index) {
        Row row = rows.get(index);
        boolean spoilt = row.cells().size() > 1
                && row.cells().stream()
                        .allMatch(cell -> cell.isEmpty()
                                || SPOILT.matcher(cell).matches()
                                || (!row.cells().get(0).isEmpty()
                                        && WITH_UNIT.matcher(cell).matches()));
        return !spoilt
                && row.numbers() == 0
                && !NUMBER.matcher(row.cells().get(0)).matches();
    }

    private int commonWidth(List<Row> body) {
        Map<Integer, Long> counts = body.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), LinkedHashMap::new, Collectors.counting()));
        return Math.max(
                margin + 2,
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey());
    }

    /** Under a row of headings such as 1000 rpm, the first row of values would be read as the break points. */
    private void refuseHeadingsWithUnits(int first, int width) {
        int columns = width - margin - 1;
        if (!NUMBER.matcher(rows.get(first).cells().get(margin)).matches()) return;
        for (Row title : rows.subList(0, first)) {
            int start = title.cells().size() - columns;
            if ((start == margin || start == margin + 1)
                    && title.cells().stream().skip(start).allMatch(cell -> cell.matches("(?s).*\\d.*")))
                throw fault(
                        title,
                        start,
                        "holds " + Words.quote(title.cells().get(start))
                                + ", which is not a number; write the break points of a grid as plain ones, without a unit");
        }
    }

    /** Columns x, y, value under a header would read as a grid without a word. */
    private void refuseColumnsOfPoints(int first, int width) {
        Row top = rows.get(first);
        if (first > 0
                && rows.get(first - 1).cells().size() == width
                && !rows.get(first - 1).cells().contains("")
                && NUMBER.matcher(top.cells().get(margin)).matches())
            throw fault(
                    top,
                    margin,
                    "starts " + (width - margin)
                            + " columns under a header; keep two columns, or make a grid, with y in the first row, x in the first column and no number in the corner");
    }

    private void checkDecimalSigns(List<Row> body) {
        List<String> numbers = body.stream()
                .flatMap(row -> row.cells().stream())
                .filter(NUMBER.asMatchPredicate())
                .toList();
        boolean points = numbers.stream().anyMatch(cell -> cell.contains("."));
        boolean commas = numbers.stream().anyMatch(cell -> cell.contains(","));
        String foreign = separator == ';' ? "." : ",";
        boolean doubtful =
                numbers.stream().filter(cell -> cell.contains(foreign)).allMatch(AMBIGUOUS.asMatchPredicate());
        for (Row row : body) {
            for (int j = 0; j < row.cells().size(); j++) {
                String cell = row.cells().get(j);
                if (cell.contains(foreign) && NUMBER.matcher(cell).matches() && ((points && commas) || doubtful))
                    throw fault(
                            row,
                            j,
                            "holds " + Words.quote(cell) + ", whose '" + foreign
                                    + "' may be a decimal sign or a separator of thousands; use one decimal sign throughout, and no separator of thousands");
            }
        }
    }

    private BreakPoint point(Row row, int column) {
        String cell = column < row.cells().size() ? row.cells().get(column) : "";
        if (cell.isEmpty()) throw fault(row, column, "is empty; give every row a number in every column");
        double value = NUMBER.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
        if (!Double.isFinite(value))
            throw fault(
                    row,
                    column,
                    "holds " + Words.quote(cell)
                            + ", which is not a number; write a plain one, without a unit or a separator of thousands");
        return new BreakPoint(value, new Place(file, row.line(), column + 1));
    }

    private BadInput fault(Row row, int column, String message) {
        return problems.fatal(
                new Place(file, row.line(), column + 1),
                "the cell in row " + row.line() + ", column " + (column + 1) + " " + message);
    }
}
