module Data.Dynamic (Dynamic, Typeable, toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep) where

import Data.Typeable
import GHC.Base (Any, unsafeCoerce)
import GHC.Exception (Exception)

-- | A value together with its type.
data Dynamic = Dynamic TypeRep Any

instance Show Dynamic where
  show value = "<<" ++ show (dynTypeRep value) ++ ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) (unsafeCoerce x)

fromDynamic :: Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep x) = result
  where
    result = if rep == typeRep result then Just (unsafeCoerce x) else Nothing

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn value fallback = maybe fallback id (fromDynamic value)

dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic rep _) = rep

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  fmap (\result -> Dynamic result (unsafeCoerce f x)) (funResultTy function argument)

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = maybe (error message) id (dynApply f x)
  where
    message = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x
