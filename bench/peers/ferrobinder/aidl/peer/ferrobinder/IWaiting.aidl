package peer.ferrobinder;

interface IWaiting {
    int addAsync(int a, int b);
    int addLater(int a, int b);
}
