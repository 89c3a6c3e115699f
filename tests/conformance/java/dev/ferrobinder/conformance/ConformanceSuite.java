package dev.ferrobinder.conformance;

import dev.ferrobinder.testing.AndroidExtension;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** Every check that holds on every route. A subclass supplies the route. */
@ExtendWith(AndroidExtension.class)
@Timeout(120)
abstract class ConformanceSuite implements ValueChecks, ObjectChecks, CallChecks, ErrorChecks {}
