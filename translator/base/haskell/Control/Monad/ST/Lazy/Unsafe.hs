module Control.Monad.ST.Lazy.Unsafe (unsafeInterleaveST, unsafeIOToST) where

import Control.Monad.ST.Lazy
import qualified Control.Monad.ST.Unsafe as Strict

unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = strictToLazyST (Strict.unsafeInterleaveST (lazyToStrictST action))

unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = strictToLazyST (Strict.unsafeIOToST action)
