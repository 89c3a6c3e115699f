package dev.ferrobinder.bench;

import dev.ferrobinder.Stream;

/** The numbers from 0, as a stream. */
interface ICounter {
    Stream<int> count(int end);
}
