package modern;

import dev.ferrobinder.Stream;
import modern.Sample;
import modern.Small;

/** An app's build gives every file to Google's compiler too, so its Java for a stream must compile. */
interface IFeed {
    Stream<Sample> samples(in Stream<int> numbers);
    @nullable Stream<String> texts(in Stream<Small> values);
    Stream<byte[]> chunks();
}
