package dev.ferrobinder.gradle;

import static dev.ferrobinder.gradle.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbiChoiceTest {
    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # offered             | filters     | splits | device                | built                 | lacking
            x86 x86_64            |             |        |                       | x86 x86_64            |
            x86 x86_64            | x86         |        |                       | x86                   |
            x86 x86_64            |             | x86    |                       | x86 x86_64            |
            x86 x86_64            |             |        | x86_64 x86            | x86_64                |
            x86 x86_64            |             |        | riscv64 x86           | x86                   |
            x86 x86_64            |             | x86    | x86_64 x86            | x86                   |
            arm64-v8a armeabi-v7a | armeabi-v7a |        | arm64-v8a armeabi-v7a | armeabi-v7a           |
            arm64-v8a armeabi-v7a |             |        | x86_64 arm64-v8a      | arm64-v8a armeabi-v7a | x86_64
            x86_64                | x86 x86_64  |        |                       | x86_64                | x86
            """)
    void buildsWhatTheAppPackagesAndWarnsOfWhatItLacks(
            String offered, String filters, String splits, String device, String built, String lacking) {
        var choice = new AbiChoice(words(offered), words(filters), words(splits), words(device));
        assertEquals(words(built), choice.choose(warnings::add).stream().map(abi -> abi.androidName).toList());
        assertEquals(words(lacking).size(), warnings.size(), warnings::toString);
        assertTrue(warnings.stream().allMatch(warning -> warning.contains("packaged for " + lacking + ",")));
    }

    @Test
    void unknownOrMissingAbiIsRefused() {
        assertFails("`arm64`; the ABIs are arm64-v8a, armeabi-v7a, x86, x86_64", () -> choose("arm64", null));
        assertFails("ferrobinder.abis is empty", () -> choose(null, null));
        assertFails("is [x86] and ndk.abiFilters is [x86_64]", () -> choose("x86", "x86_64"));
    }

    private void choose(String offered, String filters) {
        new AbiChoice(words(offered), words(filters), List.of(), List.of()).choose(warnings::add);
    }

    private static List<String> words(String text) {
        return text == null ? List.of() : List.of(text.split(" "));
    }
}
