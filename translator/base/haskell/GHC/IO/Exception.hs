module GHC.IO.Exception
  ( IOException (..), IOError, IOErrorType (..), ioError, ioException, userError, fromDetails, ExitCode (..)
  , AllocationLimitExceeded (..), ArrayException (..), AssertionFailed (..), AsyncException (..), SomeAsyncException (..)
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), CompactionFailed (..), Deadlock (..), FixIOException (..)
  , asyncExceptionToException, asyncExceptionFromException, blockedIndefinitelyOnMVar, blockedIndefinitelyOnSTM
  , allocationLimitExceeded, stackOverflow, heapOverflow, cannotCompactFunction, cannotCompactMutable, cannotCompactPinned
  , unsupportedOperation, assertError, untangle
  ) where

import Base.Exceptions
import Base.Errno (errorTypeNamed)
import Base.Primitive.Integral (integerFromDigits)
import Base.Stream (ownStream)
import Control.Exception hiding (IOException, ioError)
import Foreign.C.Types (CInt)
import GHC.Base (coerce)
import GHC.Exception
import GHC.IO (throwIO, unsafePerformIO)
import System.IO (Handle)

type IOError = IOException

-- | The failure of an operation of input or output.
data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_errno :: Maybe CInt
  , ioe_filename :: Maybe FilePath
  }
  deriving (Eq)

instance Show IOException where
  show (IOError handle kind location description _ path) =
    subject ++ (if null location then "" else location ++ ": ") ++ show kind ++ detail
    where
      subject = case (path, handle) of
        (Just name, _) -> name ++ ": "
        (_, Just known) -> show known ++ ": "
        _ -> ""
      detail = if null description then "" else " (" ++ description ++ ")"

instance Exception IOException

data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation | PermissionDenied
  | UserError | UnsatisfiedConstraints | SystemError | ProtocolError | OtherError | InvalidArgument | InappropriateType
  | HardwareFault | UnsupportedOperation | TimeExpired | ResourceVanished | Interrupted
  deriving (Eq, Ord, Enum)

instance Show IOErrorType where
  show AlreadyExists = "already exists"
  show NoSuchThing = "does not exist"
  show ResourceBusy = "resource busy"
  show ResourceExhausted = "resource exhausted"
  show EOF = "end of file"
  show IllegalOperation = "illegal operation"
  show PermissionDenied = "permission denied"
  show UserError = "user error"
  show InvalidArgument = "invalid argument"
  show InappropriateType = "inappropriate type"
  show UnsupportedOperation = "unsupported operation"
  show ResourceVanished = "resource vanished"
  show OtherError = "failed"
  show UnsatisfiedConstraints = "unsatisfied constraints"
  show SystemError = "system error"
  show ProtocolError = "protocol error"
  show HardwareFault = "hardware fault"
  show TimeExpired = "timeout"
  show Interrupted = "interrupted"

ioError, ioException :: IOError -> IO a
ioError = throwIO
ioException = throwIO

userError :: String -> IOError
userError message = IOError Nothing UserError "" message Nothing Nothing

-- | The exception for the kind, location, description, path, error number and handle that the runtime reports.
fromDetails :: [String] -> SomeException
fromDetails details = SomeException (IOError handle (errorTypeNamed (part 0)) (part 1) (part 2) (number 4) (given 3))
  where
    part index = concat (take 1 (drop index details))
    given index = if null (part index) then Nothing else Just (part index)
    number :: Num n => Int -> Maybe n
    number index = fmap (fromInteger . integerFromDigits 10) (given index)
    handle = fmap (coerce . unsafePerformIO . ownStream) (number 5)
