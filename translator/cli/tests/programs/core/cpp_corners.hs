{-# LANGUAGE CPP #-}
{-# OPTIONS_GHC -optP-DGIVEN=1 -DGONE -UGONE #-}
#include "ghcconfig.h"
#include "MachDeps.h"
#define QUOTED(e) "e"
#define WRAP(x) [x]
#define ALIAS WRAP
#define THEN(x) x, WRAP
#define SAME(f) f
#

main :: IO ()
main = do
  print (QUOTED(f "a\n" 'b'), ALIAS (1), THEN(2)(3), SAME(WRAP)(4))
  print (GIVEN, HOST_ARCH, SIZEOF_LONG, ALIGNMENT_WORD16, WORD_SIZE_IN_BITS, VERSION_stm, __GLASGOW_HASKELL_FULL_VERSION__)
#if '\n' == 10 && '\x41' == 'A' && '\377' < 0 && -1 > 0u && 0b11 == 3 && (4 << -1) == 2 && SAME(SAME)(1)
  putStrLn "arithmetic"
#endif
#if defined(GONE) || !MIN_VERSION_template_haskell(2,17,0) || MIN_VERSION_integer_gmp(1,2,0)
  putStrLn "wrong"
#elifdef __SSE2__
  putStrLn "defined"
#endif
#line 70 "Grammar.y"
  print (__FILE__, __LINE__, __COUNTER__, __COUNTER__)
