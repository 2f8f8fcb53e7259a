package dev.liegen.internal.report;

import dev.liegen.internal.expr.Printer;
import dev.liegen.internal.spec.Words;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes expressions in LaTeX, with Greek names as their letters and endings as subscripts. */
final class Tex extends Printer {
    private static final List<String> GREEK = List.of(
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon phi chi psi omega"
                    .split(" ", -1));
    private static final Set<String> CAPITALS =
            Set.of("Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega");
    private static final Pattern PARTS = Pattern.compile("(.+?)(?:_(.+)|(\\d+))?");

    private static final int WIDTH = 60;

    private final Collection<String> names;

    /** Names that would look alike, such as x1 and x_1, are set as they are spelt. */
    Tex(Collection<String> names) {
        Map<String, List<String>> looks = names.stream().collect(Collectors.groupingBy(Tex::symbol));
        this.names = looks.values().stream()
                .filter(alike -> alike.size() > 1)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    }

    static String escape(String text) {
        return Pattern.compile("[\\\\{}$&#%_^~<>|]")
                .matcher(Words.printable(text))
                .replaceAll(match -> Matcher.quoteReplacement(
                        switch (match.group()) {
                            case "\\" -> "\\textbackslash{}";
                            case "^" -> "\\textasciicircum{}";
                            case "~" -> "\\textasciitilde{}";
                            case "<" -> "\\textless{}";
                            case ">" -> "\\textgreater{}";
                            case "|" -> "\\textbar{}";
                            default -> "\\" + match.group();
                        }));
    }

    /** Breaks a row of an align between the terms of its outermost sum, where it would pass the margin. */
    static String wrap(String row) {
        StringBuilder text = new StringBuilder();
        StringBuilder line = new StringBuilder();
        int depth = 0;
        for (String piece : row.split("(?= [+-] )", -1)) {
            if (depth == 0 && !line.isEmpty() && width(line + piece) > WIDTH) {
                text.append(line).append(" \\\\\n&\\quad");
                line.setLength(0);
            }
            line.append(piece);
            depth += count(piece, "[{(]|\\\\left\\||\\\\begin") - count(piece, "[})]|\\\\right\\||\\\\end");
        }
        return text.append(line).toString();
    }

    private static int count(String text, String pattern) {
        return (int) Pattern.compile(pattern).matcher(text).results().count();
    }

    /** Roughly, in characters. */
    private static int width(String tex) {
        return tex.replaceAll("\\\\(operatorname|mathrm|left|right|frac|,)|[{}_^ ]", "")
                .replaceAll("\\\\[a-zA-Z]+", "x")
                .length();
    }

    @Override
    protected String name(String name) {
        return names.contains(name) ? "\\text{" + escape(name) + "}" : symbol(name);
    }

    private static String symbol(String name) {
        Matcher parts = PARTS.matcher(name);
        if (!parts.matches()) return name;
        String subscript = parts.group(2) != null ? parts.group(2) : parts.group(3);
        return letter(parts.group(1)) + (subscript == null ? "" : "_{" + letter(subscript) + "}");
    }

    private static String letter(String word) {
        if (GREEK.contains(word) || CAPITALS.contains(word)) return "\\" + word;
        int index = word.length() == 1 ? Character.toLowerCase(word.charAt(0)) - 'α' : -1;
        if (index >= 0 && index < GREEK.size()) {
            String greek = Character.isUpperCase(word.charAt(0)) ? Words.capital(GREEK.get(index)) : GREEK.get(index);
            if (greek.length() > 1 && (GREEK.contains(greek) || CAPITALS.contains(greek))) return "\\" + greek;
        }
        return word.matches("[A-Za-z]|\\d+")
                ? word
                : (word.matches("\\w+") ? "\\mathrm{" : "\\text{") + escape(word) + "}";
    }

    @Override
    protected String pi() {
        return "\\pi";
    }

    @Override
    protected String brackets(String text) {
        return "\\left(" + text + "\\right)";
    }

    @Override
    protected Piece decimal(String digits) {
        return digits.contains("e")
                ? new Piece(digits.replace("e", " \\cdot 10^{") + "}", Level.POWER)
                : super.decimal(digits);
    }

    @Override
    protected Piece power(Piece base, Piece exponent) {
        return new Piece(at(Level.ATOM, base) + "^{" + exponent.text() + "}", Level.POWER);
    }

    @Override
    protected Piece fraction(List<Piece> above, List<Piece> below) {
        return new Piece(
                below.isEmpty() ? product(above) : "\\frac{" + product(above) + "}{" + product(below) + "}",
                Level.PRODUCT);
    }

    private String product(List<Piece> factors) {
        return factors.isEmpty() ? "1" : factors.size() == 1 ? factors.get(0).text() : join(factors, "\\,");
    }

    @Override
    protected Piece call(String function, List<String> args) {
        String first = args.get(0);
        return switch (function) {
            case "sqrt" -> new Piece("\\sqrt{" + first + "}", Level.ATOM);
            case "abs" -> new Piece("\\left|" + first + "\\right|", Level.ATOM);
            case "if" ->
                new Piece(
                        "\\begin{cases} " + args.get(1) + " & \\text{if } " + first.replace("==", "=") + " \\\\ "
                                + args.get(2) + " & \\text{otherwise} \\end{cases}",
                        Level.SUM);
            default -> new Piece("\\operatorname{" + function + "}" + "(" + String.join(", ", args) + ")", Level.ATOM);
        };
    }
}
