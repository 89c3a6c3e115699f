@file:OptIn(InternalAidlApi::class)

package dev.ferrobinder.ktx.aidl

/** The outer `Some` of Rust's `Option<Option<T>>`: `null` is `None`, and `Some(null)` is `Some(None)`. */
public class Some<out T>(public val value: T) {
    override fun equals(other: Any?): Boolean = other is Some<*> && Contents.equal(value, other.value)

    override fun hashCode(): Int = Contents.hash(value)

    override fun toString(): String = "Some($value)"
}
