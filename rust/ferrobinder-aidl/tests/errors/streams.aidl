package errors;

import dev.ferrobinder.Stream;

interface IStreams {
    parcelable Holder {
        Stream<int> field;
    }

    Stream untyped();
    Stream<int>[] many();
    Stream<Stream<int>> nested();
    void send(Stream<int> undirected, out Stream<int> filled);
}
