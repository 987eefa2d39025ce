module GHC.IO.Encoding.Failure (CodingFailureMode (..), codingFailureModeSuffix, isSurrogate) where

-- In the runtime's order.
data CodingFailureMode = ErrorOnCodingFailure | IgnoreCodingFailure | TransliterateCodingFailure | RoundtripFailure
  deriving (Show)

codingFailureModeSuffix :: CodingFailureMode -> String
codingFailureModeSuffix ErrorOnCodingFailure = ""
codingFailureModeSuffix IgnoreCodingFailure = "//IGNORE"
codingFailureModeSuffix TransliterateCodingFailure = "//TRANSLIT"
codingFailureModeSuffix RoundtripFailure = "//ROUNDTRIP"

isSurrogate :: Char -> Bool
isSurrogate c = '\xD800' <= c && c <= '\xDFFF'
