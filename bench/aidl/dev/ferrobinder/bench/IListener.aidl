package dev.ferrobinder.bench;

interface IListener {
    void onEvent(int event);
}
