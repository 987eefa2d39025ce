-- roots: DynFlags FastStringEnv Panic
import Core
import CoreStats
import CoreSubst
import Exitify
import TyCoRep

main :: IO ()
main = do
  let e = Let [(1, Type (TyVar 8))] (Case (Var 1) [(True, Var 2), (False, Coercion (CoVar 9))])
  print (exprSize e, exprFreeVars e, isEmptyRuleInfo undefined)
  print (substRecBndrs [] [1, 2], exitifyRec ([7], e))
