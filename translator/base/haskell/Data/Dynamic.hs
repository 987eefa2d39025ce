{-# LANGUAGE GADTs #-}

module Data.Dynamic (Dynamic (..), Typeable, toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep) where

import qualified Base.Reflection as Indexed
import Base.Reflection (typeOf, unindexed)
import Data.Typeable (TypeRep, Typeable, funResultTy, typeRep)
import GHC.Base (unsafeCoerce)
import GHC.Exception (Exception)

-- | A value together with its type.
data Dynamic where
  Dynamic :: Indexed.TypeRep a -> a -> Dynamic

instance Show Dynamic where
  show value = "<<" ++ show (dynTypeRep value) ++ ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) x

fromDynamic :: Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep x) = result
  where
    result = if unindexed rep == typeRep result then Just (unsafeCoerce x) else Nothing

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn value fallback = maybe fallback id (fromDynamic value)

dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic rep _) = unindexed rep

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  fmap (\result -> Dynamic (Indexed.Indexed result) (unsafeCoerce f x)) (funResultTy (unindexed function) (unindexed argument))

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = maybe (error message) id (dynApply f x)
  where
    message = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x
