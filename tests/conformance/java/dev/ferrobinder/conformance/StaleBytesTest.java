package dev.ferrobinder.conformance;

import dev.ferrobinder.testing.AndroidExtension;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(AndroidExtension.class)
class StaleBytesTest implements StaleBytesChecks {}
