module Unsafe.Coerce (unsafeCoerce) where

import GHC.Base
