{-# LANGUAGE MagicHash #-}

-- | Masking, with each @MaskingState@ as its index.
module Base.Masking (masking, maskedAs, masked) where

import Base.Runtime
import GHC.Types (IO (..))

foreign import prim "exception::masking" currentMasking :: State# RealWorld -> Outcome Int
foreign import prim "exception::masked_as lazy" runMaskedAs :: Int -> (State# RealWorld -> Outcome a) -> Outcome a

masking :: IO Int
masking = IO currentMasking

maskedAs :: Int -> IO a -> IO a
maskedAs state (IO run) = IO (\_ -> runMaskedAs state run)

-- | Masks exceptions, unless they are masked already. The function is given the state from before.
masked :: (Int -> IO a) -> IO a
masked body = masking >>= \outer -> maskedAs (max 1 outer) (body outer)
