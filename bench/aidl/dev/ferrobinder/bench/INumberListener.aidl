package dev.ferrobinder.bench;

oneway interface INumberListener {
    void onNumber(int number);
}
