module System.IO.Error (module System.IO.Error, IOError, IOErrorType, ioError, userError) where

import Control.Applicative ((<|>))
import GHC.IO (catch)
import GHC.IO.Exception
import System.IO (Handle)

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle path = IOError handle kind location "" Nothing path

annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError e location handle path =
  e {ioe_location = location, ioe_handle = handle <|> ioe_handle e, ioe_filename = path <|> ioe_filename e}

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = catch (fmap Right action) (return . Left)

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError f action = catch action (ioError . f)

ioeGetErrorString :: IOError -> String
ioeGetErrorString e = if isUserError e then ioe_description e else show (ioe_type e)

ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString e description = e {ioe_description = description}

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = ioe_type

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType e kind = e {ioe_type = kind}

ioeGetLocation :: IOError -> String
ioeGetLocation = ioe_location

ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation e location = e {ioe_location = location}

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = ioe_filename

ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName e path = e {ioe_filename = Just path}

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = ioe_handle

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle e handle = e {ioe_handle = Just handle}

alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists

isAlreadyExistsErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType kind = kind == AlreadyExists

isAlreadyExistsError :: IOError -> Bool
isAlreadyExistsError e = ioe_type e == AlreadyExists

doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = NoSuchThing

isDoesNotExistErrorType :: IOErrorType -> Bool
isDoesNotExistErrorType kind = kind == NoSuchThing

isDoesNotExistError :: IOError -> Bool
isDoesNotExistError e = ioe_type e == NoSuchThing

alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = ResourceBusy

isAlreadyInUseErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType kind = kind == ResourceBusy

isAlreadyInUseError :: IOError -> Bool
isAlreadyInUseError e = ioe_type e == ResourceBusy

fullErrorType :: IOErrorType
fullErrorType = ResourceExhausted

isFullErrorType :: IOErrorType -> Bool
isFullErrorType kind = kind == ResourceExhausted

isFullError :: IOError -> Bool
isFullError e = ioe_type e == ResourceExhausted

eofErrorType :: IOErrorType
eofErrorType = EOF

isEOFErrorType :: IOErrorType -> Bool
isEOFErrorType kind = kind == EOF

isEOFError :: IOError -> Bool
isEOFError e = ioe_type e == EOF

illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = IllegalOperation

isIllegalOperationErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType kind = kind == IllegalOperation

isIllegalOperation :: IOError -> Bool
isIllegalOperation e = ioe_type e == IllegalOperation

permissionErrorType :: IOErrorType
permissionErrorType = PermissionDenied

isPermissionErrorType :: IOErrorType -> Bool
isPermissionErrorType kind = kind == PermissionDenied

isPermissionError :: IOError -> Bool
isPermissionError e = ioe_type e == PermissionDenied

userErrorType :: IOErrorType
userErrorType = UserError

isUserErrorType :: IOErrorType -> Bool
isUserErrorType kind = kind == UserError

isUserError :: IOError -> Bool
isUserError e = ioe_type e == UserError

resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = ResourceVanished

isResourceVanishedErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType kind = kind == ResourceVanished

isResourceVanishedError :: IOError -> Bool
isResourceVanishedError e = ioe_type e == ResourceVanished
