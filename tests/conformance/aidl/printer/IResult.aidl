package printer;

oneway interface IResult {
    void onDone(boolean ok, String message);
}
