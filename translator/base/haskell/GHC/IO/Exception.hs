module GHC.IO.Exception
  ( IOException (..), IOError, IOErrorType (..), ioError, ioException, userError, fromDetails, ExitCode (..)
  ) where

import GHC.Exception
import GHC.IO (throwIO)
import System.IO (Handle)

type IOError = IOException

-- | The failure of an operation of input or output.
data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_errno :: Maybe Int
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
  | UserError | InvalidArgument | InappropriateType | UnsupportedOperation | ResourceVanished | OtherError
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

ioError, ioException :: IOError -> IO a
ioError = throwIO
ioException = throwIO

userError :: String -> IOError
userError message = IOError Nothing UserError "" message Nothing Nothing

-- | The exception for the kind, location, description and path that the runtime reports.
fromDetails :: [String] -> SomeException
fromDetails [kindText, location, description, path] =
  SomeException (IOError Nothing (named AlreadyExists) location description Nothing file)
  where
    named kind = if kind == OtherError || show kind == kindText then kind else named (succ kind)
    file = if null path then Nothing else Just path
fromDetails details = SomeException (userError (unwords details))
