// Android 10's libbinder and Parcel's JNI. As one unit, their headers are compiled only once.

// What Android's C and C++ libraries bring in unasked.
#include <limits.h>
#include <string.h>
#include <sys/user.h>

#include <algorithm>
#include <atomic>
#include <functional>
#include <limits>
#include <memory>
#include <mutex>

#define SIZE_T_MAX SIZE_MAX

#include "imitations.h"

#include "libs/binder/Binder.cpp"
#include "libs/binder/BpBinder.cpp"
#include "libs/binder/BufferedTextOutput.cpp"
#include "libs/binder/Debug.cpp"
#include "libs/binder/IInterface.cpp"
#include "libs/binder/IPCThreadState.cpp"
#include "libs/binder/IResultReceiver.cpp"
#include "libs/binder/IShellCallback.cpp"
#include "libs/binder/Parcel.cpp"
#include "libs/binder/ProcessState.cpp"
#include "libs/binder/Static.cpp"
#include "libs/binder/Status.cpp"
#include "libs/binder/TextOutput.cpp"

// IPCThreadState.cpp has statics of the same names.
#define gHaveTLS gBaseHasTLS
#define gTLS gBaseTLS
#define gTLSMutex gBaseTLSMutex
#include "libs/binderthreadstate/IPCThreadStateBase.cpp"

#include "core/jni/android_os_Parcel.cpp"

#include "runtime.cpp"
