// The one name that libcore takes from this header, which ICU keeps private.
#define U_ICUDATA_CURR U_ICUDATA_NAME "-curr"
