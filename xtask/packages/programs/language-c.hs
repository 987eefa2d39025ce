-- packages: language-c pretty
-- Its lexer and its parser are written for alex and happy.
import Language.C

main = mapM_ (either print (print . pretty) . (`parseC` initPos "unit.c") . inputStreamFromString)
  [ "typedef struct { int x, *y; } pair; static long sum(pair *p, int n) { long s = 0x10; while (n--) s += p[n].x * 2 + 'a'; return s; }"
  , "int broken( { }"
  ]
