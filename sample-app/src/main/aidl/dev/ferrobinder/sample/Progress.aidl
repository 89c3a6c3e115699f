package dev.ferrobinder.sample;

/** How far a count of primes has come. */
parcelable Progress {
    /** The count is complete at 100. */
    int percent;
    int primes;
}
