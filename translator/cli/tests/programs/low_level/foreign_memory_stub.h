#include <HsFFI.h>
#if defined(__cplusplus)
extern "C" {
#endif
extern HsInt32 zdmainzdMainzdMainzuwrapCompare(StgStablePtr the_stableptr, HsPtr a1, HsPtr a2);
extern HsDouble zdmainzdMainzdMainzuwrapDouble(StgStablePtr the_stableptr, HsDouble a1);
#if defined(__cplusplus)
}
#endif

