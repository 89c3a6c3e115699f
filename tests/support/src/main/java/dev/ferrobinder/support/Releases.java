package dev.ferrobinder.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/** Skips a test on the releases outside a range of API levels. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ExtendWith(Bed.class)
public @interface Releases {
    int from() default 0;

    int to() default Integer.MAX_VALUE;

    /** What the other releases lack. */
    String because();
}
