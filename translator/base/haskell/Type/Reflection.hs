{-# LANGUAGE PatternSynonyms, TypeOperators #-}

-- | Types as values that are indexed by those types.
module Type.Reflection
  ( Typeable, typeRep, typeOf, withTypeable, (:~:) (..), (:~~:) (..)
  , TypeRep, pattern App, pattern Con, pattern Con', pattern Fun, typeRepTyCon, rnfTypeRep, eqTypeRep, typeRepKind, splitApps
  , SomeTypeRep (SomeTypeRep), someTypeRep, someTypeRepTyCon, rnfSomeTypeRep
  , TyCon, tyConPackage, tyConModule, tyConName, rnfTyCon, Module, moduleName, modulePackage, rnfModule
  ) where

import Base.KindRep
import Base.Reflection
import Data.Type.Equality
import Data.Typeable (TyCon, Typeable, rnfTyCon, tyConModule, tyConName, tyConPackage)
