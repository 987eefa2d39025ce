-- | Sending, blocking and handling signals, as the package unix does. The numbers are those of Linux.
module System.Posix.Signals
  ( Signal, raiseSignal, signalProcess, signalProcessGroup, scheduleAlarm, module Base.SignalHandler, sigHUP, sigINT
  , sigQUIT, sigILL, sigTRAP, sigABRT, sigBUS, sigFPE, sigKILL, sigUSR1, sigSEGV, sigUSR2, sigPIPE, sigALRM, sigTERM
  , sigCHLD, sigCONT, sigSTOP, sigTSTP, sigTTIN, sigTTOU, sigURG, sigXCPU, sigXFSZ, sigVTALRM, sigPROF, sigPOLL, sigSYS
  , nullSignal, internalAbort, realTimeAlarm, busError, processStatusChanged, continueProcess, floatingPointException
  , lostConnection, illegalInstruction, keyboardSignal, killProcess, openEndedPipe, keyboardTermination
  , segmentationViolation, softwareStop, softwareTermination, keyboardStop, backgroundRead, backgroundWrite
  , userDefinedSignal1, userDefinedSignal2, pollableEvent, profilingTimerExpired, badSystemCall, breakpointTrap
  , urgentDataAvailable, virtualTimerExpired, cpuTimeLimitExceeded, fileSizeLimitExceeded
  ) where

import Base.SignalHandler
import Foreign.C
import System.Posix.Types

foreign import ccall unsafe "raise" systemRaise :: Signal -> IO CInt
foreign import ccall unsafe "kill" systemKill :: ProcessID -> Signal -> IO CInt
foreign import ccall unsafe "killpg" systemKillGroup :: ProcessGroupID -> Signal -> IO CInt
foreign import ccall unsafe "alarm" systemAlarm :: CUInt -> IO CUInt

type Signal = CInt

raiseSignal :: Signal -> IO ()
raiseSignal signal = throwErrnoIfMinus1_ "raiseSignal" (systemRaise signal)

signalProcess :: Signal -> ProcessID -> IO ()
signalProcess signal process = throwErrnoIfMinus1_ "signalProcess" (systemKill process signal)

signalProcessGroup :: Signal -> ProcessGroupID -> IO ()
signalProcessGroup signal group = throwErrnoIfMinus1_ "signalProcessGroup" (systemKillGroup group signal)

-- | Gives the seconds that the earlier alarm had left.
scheduleAlarm :: Int -> IO Int
scheduleAlarm seconds = fromIntegral <$> systemAlarm (fromIntegral seconds)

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

sigURG, sigXCPU, sigXFSZ, sigVTALRM, sigPROF, sigPOLL, sigSYS :: Signal
sigURG = 23
sigXCPU = 24
sigXFSZ = 25
sigVTALRM = 26
sigPROF = 27
sigPOLL = 29
sigSYS = 31

nullSignal, internalAbort, realTimeAlarm, busError, processStatusChanged, continueProcess, floatingPointException,
  lostConnection, illegalInstruction, keyboardSignal, killProcess, openEndedPipe, keyboardTermination,
  segmentationViolation, softwareStop, softwareTermination, keyboardStop, backgroundRead, backgroundWrite,
  userDefinedSignal1, userDefinedSignal2, pollableEvent, profilingTimerExpired, badSystemCall, breakpointTrap,
  urgentDataAvailable, virtualTimerExpired, cpuTimeLimitExceeded, fileSizeLimitExceeded :: Signal
nullSignal = 0
internalAbort = sigABRT
realTimeAlarm = sigALRM
busError = sigBUS
processStatusChanged = sigCHLD
continueProcess = sigCONT
floatingPointException = sigFPE
lostConnection = sigHUP
illegalInstruction = sigILL
keyboardSignal = sigINT
killProcess = sigKILL
openEndedPipe = sigPIPE
keyboardTermination = sigQUIT
segmentationViolation = sigSEGV
softwareStop = sigSTOP
softwareTermination = sigTERM
keyboardStop = sigTSTP
backgroundRead = sigTTIN
backgroundWrite = sigTTOU
userDefinedSignal1 = sigUSR1
userDefinedSignal2 = sigUSR2
pollableEvent = sigPOLL
profilingTimerExpired = sigPROF
badSystemCall = sigSYS
breakpointTrap = sigTRAP
urgentDataAvailable = sigURG
virtualTimerExpired = sigVTALRM
cpuTimeLimitExceeded = sigXCPU
fileSizeLimitExceeded = sigXFSZ
