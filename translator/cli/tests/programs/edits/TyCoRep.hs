module TyCoRep where

import FV

newtype Type = TyVar Int

newtype Coercion = CoVar Int

tyCoFVsOfType :: Type -> FV
tyCoFVsOfType (TyVar v) = [v]

tyCoFVsOfCo :: Coercion -> FV
tyCoFVsOfCo (CoVar v) = [v]
