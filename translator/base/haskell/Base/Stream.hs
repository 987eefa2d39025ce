{-# LANGUAGE UnboxedTuples #-}

-- | What a @Handle@ is made of.
module Base.Stream (Stream (..), standardStream, ownStream, onStream) where

import Base.Runtime
import GHC.Types (IO (..))

-- | A number in the runtime's table, and a function that does nothing. The runtime closes the stream once that
-- function is garbage.
data Stream = Stream !Int !(() -> ())

foreign import prim "handle::own" own :: Int -> Outcome (() -> ())
foreign import prim "handle::keep_alive" keepAlive :: (() -> ()) -> a -> Outcome a

standardStream :: Int -> Stream
standardStream number = Stream number id

ownStream :: Int -> IO Stream
ownStream number = fmap (Stream number) (IO (\_ -> own number))

onStream :: Stream -> (Int -> Outcome a) -> IO a
onStream (Stream number owner) operation = IO (\_ -> case operation number of (# _, x #) -> keepAlive owner x)
