package dev.liegen.internal.sim.report;

import dev.liegen.internal.analysis.Eigenvalues;
import dev.liegen.internal.loop.LoopMargins;
import dev.liegen.internal.report.Columns;
import dev.liegen.internal.report.Json;
import dev.liegen.internal.report.Templates;
import dev.liegen.internal.sim.study.Loops;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.TimeScale;
import dev.liegen.internal.spec.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The poles and margins of a scenario's loops, as text, JSON and a page. */
public record LoopReport(Loops loops) {
    private TimeScale time() {
        return loops.scenario().wiring.units.time();
    }

    private List<String> headings() {
        return List.of(
                "input",
                "gain down",
                "gain up",
                "phase margin",
                "at " + time().frequency(),
                "delay margin",
                "peak sensitivity");
    }

    private static String figure(double value, UnaryOperator<String> withUnit) {
        return Double.isNaN(value) ? "no end" : withUnit.apply(Words.number(value, 4));
    }

    private static String factor(double value) {
        return figure(value, number -> number + " (" + Words.number(20 * Math.log10(value), 3) + " dB)");
    }

    private List<List<String>> rows(Loops.Loop loop) {
        return loop.inputs().entrySet().stream()
                .map(input -> {
                    LoopMargins of = input.getValue();
                    return List.of(
                            input.getKey(),
                            factor(of.down().factor()),
                            factor(of.up().factor()),
                            figure(of.phase(), number -> number + " deg"),
                            Double.isNaN(of.crossover()) ? "-" : Words.number(of.crossover(), 4),
                            figure(of.delay(), time()::of),
                            factor(of.peakSensitivity()));
                })
                .toList();
    }

    /** Each pole or pair with its frequency and its damping. */
    private static List<List<String>> modes(Loops.Loop loop) {
        return loop.poles().stream()
                .filter(pole -> pole.im() >= 0)
                .sorted(Comparator.comparingDouble(Eigenvalues.Root::size))
                .map(pole -> List.of(
                        Eigenvalues.text(List.of(pole)),
                        Words.number(pole.size(), 4),
                        pole.size() == 0 ? "-" : Words.number(-pole.re() / pole.size() + 0.0, 3)))
                .toList();
    }

    private String method() {
        return "Linearised at " + loops.when()
                + " of a flight without noise. Each input is opened alone, between its command and its actuator.";
    }

    private static String title(Loops.Loop loop) {
        return loop.controller() + (!loop.judged() ? " (not at rest: no verdict)" : loop.decays() ? "" : " (unstable)");
    }

    public String text() {
        return loops.loops().stream()
                        .map(loop -> title(loop) + "\n" + (loop.method().isEmpty() ? "" : loop.method() + "\n")
                                + "poles in " + time().frequency() + ": " + Eigenvalues.text(loop.poles()) + "\n"
                                + (loop.decays()
                                        ? Columns.of(Stream.concat(Stream.of(headings()), rows(loop).stream())
                                                .toList())
                                        : "")
                                + "\n")
                        .collect(Collectors.joining())
                + method() + "\n";
    }

    private static Map<String, Object> json(LoopMargins of) {
        return Json.object(
                "gain_down",
                of.down().factor(),
                "gain_up",
                of.up().factor(),
                "phase_margin",
                of.phase(),
                "crossover",
                of.crossover(),
                "delay_margin",
                of.delay(),
                "peak_sensitivity",
                of.peakSensitivity());
    }

    public Map<String, Object> json() {
        Map<String, Object> controllers = new LinkedHashMap<>();
        for (Loops.Loop loop : loops.loops()) {
            Map<String, Object> inputs = new LinkedHashMap<>();
            loop.inputs().forEach((name, margins) -> inputs.put(name, json(margins)));
            controllers.put(
                    loop.controller(),
                    Json.object(
                            "stable",
                            Optional.of(loop.decays()).filter(verdict -> loop.judged()),
                            "poles",
                            Json.pairs(loop.poles()),
                            "inputs",
                            inputs,
                            "doubts",
                            loop.doubts()));
        }
        return Json.object("controllers", controllers, "at", loops.time());
    }

    private static Map<String, Object> curves(String name, LoopMargins of) {
        return Json.object(
                "name",
                name,
                "margins",
                json(of),
                "downAt",
                of.down().frequency(),
                "upAt",
                of.up().frequency(),
                "response",
                of.response().entrySet().stream()
                        .map(point -> List.of(
                                point.getKey(),
                                point.getValue().getReal(),
                                point.getValue().getImaginary()))
                        .toList());
    }

    public String page() {
        List<Map<String, Object>> data = loops.loops().stream()
                .map(loop -> Json.object(
                        "unit",
                        time().frequency(),
                        "poles",
                        Json.pairs(loop.poles()),
                        "inputs",
                        loop.inputs().entrySet().stream()
                                .map(input -> curves(input.getKey(), input.getValue()))
                                .toList()))
                .toList();
        return Templates.render(
                LoopReport.class,
                "loop.html",
                Json.object(
                        "head",
                        Templates.head(),
                        "title",
                        loops.scenario().wiring.spec.title().text(),
                        "method",
                        method(),
                        "headings",
                        headings(),
                        "frequency",
                        time().frequency(),
                        "failures",
                        loops.failures().stream().map(Problem::message).toList(),
                        "loops",
                        loops.loops().stream()
                                .map(loop -> Json.object(
                                        "name",
                                        title(loop),
                                        "method",
                                        loop.method(),
                                        "modes",
                                        modes(loop),
                                        "rows",
                                        rows(loop),
                                        "doubts",
                                        loop.doubts()))
                                .toList(),
                        "script",
                        new Templates.Markup(
                                "const loops = " + Json.compact(data).replace("<", "\\u003c") + ";\n"
                                        + Templates.resource(LoopReport.class, "loop.js"))));
    }
}
