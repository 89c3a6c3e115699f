package modern;

import modern.Sample;

/** Each language makes the same sample from the same seed, so no reader checks its own writer. */
interface IPeer {
    Sample make(long seed);
    /** Throws unless `sample` is what the seed makes. */
    void expect(long seed, in Sample sample);
    /** This language's stub, which passes each call through its proxy to an `IMirror`. */
    IBinder relay(IBinder mirror);
}
