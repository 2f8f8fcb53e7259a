package dev.liegen.internal.emit;

import com.palantir.javapoet.CodeBlock;
import dev.liegen.internal.optimize.Value;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One statement. Each $L of its format takes the text of a value that it reads; a line may define a local. */
record Line(
        List<Value> reads,
        Function<List<String>, CodeBlock> code,
        @Nullable Value defines,
        boolean changesState) {

    static Line of(List<Value> reads, Function<List<String>, CodeBlock> code) {
        return new Line(reads, code, null, false);
    }

    static Line plain(String format, Object... arguments) {
        return of(List.of(), texts -> CodeBlock.of(format + "\n", arguments));
    }
}
