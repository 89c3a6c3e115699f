package calls;

import data.Color;
import data.Shape;
import dev.ferrobinder.Stream;

/** Each kind of item, for both back ends to compile. */
interface IFeeds {
    Stream<Color> colors(in Stream<byte> bytes);
    Stream<Shape[]> shapes(in Stream<List<String>> names);
    Stream<IFeeds> feeds(in Stream<Map<String, IBinder>> tokens);
    oneway void files(in @nullable Stream<ParcelFileDescriptor> files, in Stream<long[2]> pairs);
}
