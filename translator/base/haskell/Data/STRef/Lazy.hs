module Data.STRef.Lazy (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef) where

import Control.Monad.ST.Lazy
import Data.STRef (STRef)
import qualified Data.STRef as Strict

newSTRef :: a -> ST s (STRef s a)
newSTRef x = strictToLazyST (Strict.newSTRef x)

readSTRef :: STRef s a -> ST s a
readSTRef reference = strictToLazyST (Strict.readSTRef reference)

writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef reference x = strictToLazyST (Strict.writeSTRef reference x)

modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef reference f = strictToLazyST (Strict.modifySTRef reference f)
