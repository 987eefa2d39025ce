module Data.Array.Unsafe (unsafeFreeze, unsafeThaw, castSTUArray, castIOUArray, unsafeForeignPtrToStorableArray) where

import Data.Array.Base
import Data.Array.IO.Internals
import Data.Array.Storable.Internals
