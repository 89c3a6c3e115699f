package peer.ferrobinder;

import dev.ferrobinder.Stream;
import peer.ferrobinder.IListener;
import peer.ferrobinder.Note;

interface IFunctions {
    int add(int a, int b);
    String echo(String text);
    List<Note> records();
    long checksum(in List<Note> records);
    int callBack(IListener listener, int number);
    Stream<int> numbers();
}
