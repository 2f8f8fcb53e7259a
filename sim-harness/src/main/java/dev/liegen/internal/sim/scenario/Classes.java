package dev.liegen.internal.sim.scenario;

import static java.util.Objects.requireNonNull;

import dev.liegen.internal.compile.Backend;
import dev.liegen.internal.compile.Compiler;
import dev.liegen.internal.compile.Generator;
import dev.liegen.internal.compile.JavaBackend;
import dev.liegen.internal.design.ControllerDesign;
import dev.liegen.internal.ir.Program;
import dev.liegen.internal.sim.scenario.Scenario.Instance;
import dev.liegen.internal.sim.scenario.Scenario.Piece;
import dev.liegen.internal.spec.Words;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The generated classes of a scenario, compiled and loaded. The controllers are in the target's language, and the rest in Java. */
final class Classes {
    private final Map<Piece, Program> pieces = new EnumMap<>(Piece.class);
    private final Map<ControllerDesign, Program> controllers = new LinkedHashMap<>();
    private final Backend.Loaded loadedPieces;
    private final Backend.Loaded loadedControllers;

    Classes(Scenario scenario, Map<Piece, Probes> probes) {
        Wiring wiring = scenario.wiring;
        Backend backend = scenario.request.backend();
        Generator generator = new Generator(wiring.design).refusingAsGenerateWould();
        scenario.controllers.forEach(one -> controllers.put(one, generator.controller(one)));
        // What keeps an FMU from running at all shows here, and is not taken for a failed flight.
        wiring.imported.ifPresent(unit -> unit.fmu.instantiate().close());
        if (wiring.imported.isEmpty())
            pieces.put(
                    Piece.PLANT,
                    Compiler.quickly(
                            scenario.plantBlueprint, wiring.plant.name().place(), wiring.problems));
        probes.forEach((piece, all) ->
                pieces.put(piece, all.program(Words.capital(piece.name().toLowerCase(Locale.ROOT)), wiring)));
        boolean together = backend instanceof JavaBackend;
        loadedPieces = new JavaBackend("flown")
                .load(Stream.concat(pieces.values().stream(), together ? controllers.values().stream() : Stream.of())
                        .toList());
        loadedControllers = together ? loadedPieces : backend.load(controllers.values());
    }

    Instance create(Piece piece) {
        Program program = requireNonNull(pieces.get(piece));
        return new Instance(loadedPieces.create(program), program.blueprint());
    }

    Instance create(ControllerDesign controller) {
        return new Instance(
                loadedControllers.create(requireNonNull(controllers.get(controller))), controller.blueprint());
    }
}
