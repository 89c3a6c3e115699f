package dev.ferrobinder.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ferrobinder.RustContext;
import dev.ferrobinder.RustLibrary;
import dev.ferrobinder.testing.AndroidExtension;
import dev.ferrobinder.testing.TestContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Loading a library and asking for its exports. */
@ExtendWith(AndroidExtension.class)
class LibraryTest {
    @Test
    void libraryIsLoadedOnceAndEachBinderIsNew() {
        assertSame(RustLibrary.load("conformance"), RustLibrary.load("conformance"));
        assertNotSame(Rust.binder("service"), Rust.binder("service"));
    }

    /** Every {@code asInterface} starts by asking. */
    @Test
    void bindersOfTheRuntimeHaveNoLocalInterface(TestContext context) {
        String descriptor = IConformance.class.getName();
        assertNull(Rust.binder("service").queryLocalInterface(descriptor));
        assertNull(RustContext.of(context).queryLocalInterface(descriptor));
    }

    @Test
    void missingLibraryIsNamed() {
        Error thrown = assertThrows(UnsatisfiedLinkError.class, () -> RustLibrary.load("absent"));
        assertTrue(
                thrown.getMessage().startsWith("cannot load libabsent.so: "), thrown.getMessage());
    }

    @Test
    void missingExportIsNamedBesideThoseThatExist() {
        String message =
                assertThrows(IllegalArgumentException.class, () -> Rust.binder("servise"))
                        .getMessage();
        assertTrue(
                message.startsWith(
                        "libconformance.so exports no binder named `servise`; it exports: service, relays,"),
                message);
    }

    @Test
    void libraryWithoutExportsSaysWhatToAdd() {
        Error thrown = assertThrows(UnsatisfiedLinkError.class, () -> RustLibrary.load("own_jni"));
        assertTrue(
                thrown.getMessage().contains("add ferrobinder_jni::export!"), thrown.getMessage());
    }

    @Test
    void exportsErrorArrivesAsItsException() {
        Exception thrown = assertThrows(SecurityException.class, () -> Rust.binder("failing"));
        assertEquals("not today", thrown.getMessage());
    }

    @Test
    void exportsPanicArrivesAsAnException() {
        Exception thrown =
                assertThrows(IllegalStateException.class, () -> Rust.binder("panicking"));
        assertTrue(thrown.getMessage().contains("no binder today"), thrown.getMessage());
    }
}
