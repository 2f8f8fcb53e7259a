package it;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ThreadsTest {
    @Test
    void thePluginLeavesNoThread() {
        List<String> left = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> String.valueOf(thread.getContextClassLoader()).contains("codegen-maven-plugin"))
                .map(Thread::getName)
                .toList();
        assertEquals(List.of(), left);
    }
}
