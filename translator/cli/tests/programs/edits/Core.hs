module Core where

import FV
import TyCoRep

data Expr = Var Int | Type Type | Coercion Coercion | Let [(Int, Expr)] Expr | Case Expr [(Bool, Expr)] | Tick Missing Expr

data RuleInfo = RuleInfo [Missing]

isEmptyRuleInfo :: RuleInfo -> Bool
isEmptyRuleInfo (RuleInfo rules) = null rules

exprFreeVars :: Expr -> FV
exprFreeVars (Var v) = [v]
exprFreeVars (Type ty) = tyCoFVsOfType ty
exprFreeVars (Coercion co) = tyCoFVsOfCo co
exprFreeVars (Tick _ e) = missing e
exprFreeVars (Let pairs body) = filter (`notElem` map fst pairs) (concatMap exprFreeVars (body : map snd pairs))
exprFreeVars (Case e alternatives) = concatMap exprFreeVars (e : map snd alternatives)
