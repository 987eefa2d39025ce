-- | Sending signals, as the package unix does. The numbers are those of Linux.
module System.Posix.Signals
  ( Signal, raiseSignal, signalProcess, signalProcessGroup
  , sigHUP, sigINT, sigQUIT, sigILL, sigTRAP, sigABRT, sigBUS, sigFPE, sigKILL, sigUSR1, sigSEGV
  , sigUSR2, sigPIPE, sigALRM, sigTERM, sigCHLD, sigCONT, sigSTOP, sigTSTP, sigTTIN, sigTTOU
  ) where

import Foreign.C
import System.Posix.Types

foreign import ccall unsafe "raise" systemRaise :: Signal -> IO CInt
foreign import ccall unsafe "kill" systemKill :: ProcessID -> Signal -> IO CInt
foreign import ccall unsafe "killpg" systemKillGroup :: ProcessGroupID -> Signal -> IO CInt

type Signal = CInt

raiseSignal :: Signal -> IO ()
raiseSignal signal = throwErrnoIfMinus1_ "raiseSignal" (systemRaise signal)

signalProcess :: Signal -> ProcessID -> IO ()
signalProcess signal process = throwErrnoIfMinus1_ "signalProcess" (systemKill process signal)

signalProcessGroup :: Signal -> ProcessGroupID -> IO ()
signalProcessGroup signal group = throwErrnoIfMinus1_ "signalProcessGroup" (systemKillGroup group signal)

sigHUP, sigINT, sigQUIT, sigILL, sigTRAP, sigABRT, sigBUS, sigFPE, sigKILL, sigUSR1, sigSEGV :: Signal
sigHUP = 1
sigINT = 2
sigQUIT = 3
sigILL = 4
sigTRAP = 5
sigABRT = 6
sigBUS = 7
sigFPE = 8
sigKILL = 9
sigUSR1 = 10
sigSEGV = 11

sigUSR2, sigPIPE, sigALRM, sigTERM, sigCHLD, sigCONT, sigSTOP, sigTSTP, sigTTIN, sigTTOU :: Signal
sigUSR2 = 12
sigPIPE = 13
sigALRM = 14
sigTERM = 15
sigCHLD = 17
sigCONT = 18
sigSTOP = 19
sigTSTP = 20
sigTTIN = 21
sigTTOU = 22
