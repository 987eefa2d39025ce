module GHC.Magic (lazy, inline, oneShot) where

import GHC.Base
