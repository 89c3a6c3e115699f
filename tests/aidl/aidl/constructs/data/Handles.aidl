package data;

import calls.IObjects;

interface IUnknown;

parcelable Handles {
    IBinder binder;
    IObjects.IListener[2] listeners;
    IUnknown unknown;
    ParcelFileDescriptor wrapped;
    @nullable Map<String, IBinder> named;
    FileDescriptor raw;
}
