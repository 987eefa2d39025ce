-- | Builds representations of types without checking them.
module Type.Reflection.Unsafe
  ( TypeRep, mkTrApp, mkTrCon, typeRepFingerprint, someTypeRepFingerprint
  , TyCon, mkTyCon, tyConKindRep, tyConKindArgs, tyConFingerprint, KindRep (..), TypeLitSort (..)
  ) where

import Base.KindRep
import Base.Reflection
import Data.Typeable (TyCon, tyConFingerprint)
