-- | What a @TextEncoding@ is made of.
module Base.Encoding where

-- | With its name.
data Encoding = Encoding String Scheme Recovery

-- These two are in the runtime's order.
data Scheme
  = Utf8 | Utf8Marked | Utf16Marked | Utf16Little | Utf16Big | Utf32Marked | Utf32Little | Utf32Big | Latin1 | Char8 | Ascii
  deriving (Enum)

data Recovery = Fail | Ignore | Replace | Roundtrip
  deriving (Enum)
