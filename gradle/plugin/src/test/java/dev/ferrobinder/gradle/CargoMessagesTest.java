package dev.ferrobinder.gradle;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class CargoMessagesTest {
    private static final String WORKSPACE = """
            {"workspace_default_members": ["%s"], "packages": [
              {"id": "other", "targets": [{"kind": ["cdylib"], "name": "other"}]},
              {"id": "plain", "targets": [{"kind": ["lib"], "name": "plain"}]},
              {"id": "ours", "targets": [
                {"kind": ["example"], "name": "demo"}, {"kind": ["rlib", "cdylib"], "name": "renamed"}]}]}
            """;

    @Test
    void libraryNameIsThatOfTheWorkspaceMemberInTheFolder() {
        assertEquals(Optional.of("renamed"), CargoMessages.libraryName(WORKSPACE.formatted("ours")));
        assertEquals(Optional.empty(), CargoMessages.libraryName(WORKSPACE.formatted("plain")));
    }
}
