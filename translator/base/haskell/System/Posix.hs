module System.Posix (module Posix) where

import System.Posix.IO as Posix
import System.Posix.Process as Posix
import System.Posix.Signals as Posix
import System.Posix.Types as Posix
