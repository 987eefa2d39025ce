{-# LANGUAGE MagicHash, PolyKinds, UnboxedTuples #-}

-- | The runtime's weak references, stable names and stable pointers. A list of at most one value stands for a 'Maybe'.
module Base.Primitive.Weak where

import Base.Primitive.Thread (Action)
import Base.Runtime
import Base.Unlifted (Addr#)
import GHC.Exts (Int#, TYPE)

foreign import prim "weak::new" newWeak :: forall r (k :: TYPE r) v. k -> v -> [Action ()] -> Outcome (RawWeak v)
foreign import prim "weak::new_pair" newWeakPair :: k -> v -> [Action ()] -> Outcome (RawWeak (k, v))
foreign import prim "weak::read" readWeak :: RawWeak v -> Outcome [v]
foreign import prim "weak::finalize" endWeak :: RawWeak v -> Outcome [Action ()]
foreign import prim "weak::add_c_finalizer unsafe" addFinalizerInC :: Addr# -> Addr# -> Int# -> Addr# -> RawWeak v -> Outcome Int
foreign import prim "weak::collect" collect :: State# RealWorld -> Outcome ()

foreign import prim "weak::stable_name" nameOf :: a -> Outcome RawName
foreign import prim "weak::name_number total" nameNumber :: RawName -> Int

foreign import prim "stable::new" newStable :: a -> Outcome Int
foreign import prim "stable::read unsafe" readStable :: Int -> Outcome a
foreign import prim "stable::free" freeStable :: Int -> Outcome ()
