package dev.ferrobinder.conformance;

import dev.ferrobinder.Stream;
import dev.ferrobinder.conformance.Cargo;

interface IStreams {
    const int COMPLETE = 0;
    const int FAIL = 1;
    const int PANIC = 2;
    const int STALL = 3;

    /** The numbers below the count, and then one of the endings above. */
    Stream<int> numbers(int count, int ending);
    /** As many arrays as are read. */
    Stream<byte[]> chunks(int size);
    /** How many items those streams have made. */
    int produced();
    /** How many of those streams have begun and not ended. */
    int running();
    /** One item: the uid on whose behalf the stream runs. */
    Stream<int> callingUid();
    /** Reads each item, and yields it again. */
    Stream<Cargo> echo(in Stream<Cargo> items);
    long sum(in Stream<int> numbers);
    @nullable Stream<String> passOn(in @nullable Stream<String> texts);
}
