package calls;

import data.Point;

/** Takes each kind of value in. */
interface IValues {
    const int LIMIT = 1 << 4;
    const String GREETING = "say \"hi\"" + "\n*/ {}";

    String describe(boolean flag, byte small, char letter, int medium, long large, float rough, double fine);
    @nullable String echoNullable(@nullable String text);
    byte[] reverse(in byte[] bytes);
    List<String> split(String text);
    @nullable Point[] echoPoints(in @nullable Point[] points);
    Map<String, int[]> echoMap(in Map<String, int[]> map);
    void fail(int code);
}
