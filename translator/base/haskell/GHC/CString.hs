{-# LANGUAGE MagicHash #-}

-- | Strings from bytes that end in a zero.
module GHC.CString
  ( unpackCString#, unpackAppendCString#, unpackFoldrCString#, unpackCStringUtf8#, unpackAppendCStringUtf8#
  , unpackFoldrCStringUtf8#, unpackNBytes#, cstringLength#
  ) where

import GHC.Prim
import GHC.Types (isTrue#)

unpackCString#, unpackCStringUtf8# :: Addr# -> [Char]
unpackCString# start = unpackFoldrCString# start (:) []
unpackCStringUtf8# start = unpackFoldrCStringUtf8# start (:) []

unpackAppendCString#, unpackAppendCStringUtf8# :: Addr# -> [Char] -> [Char]
unpackAppendCString# start rest = unpackFoldrCString# start (:) rest
unpackAppendCStringUtf8# start rest = unpackFoldrCStringUtf8# start (:) rest

unpackFoldrCString#, unpackFoldrCStringUtf8# :: Addr# -> (Char -> a -> a) -> a -> a
unpackFoldrCString# start f z = case indexCharOffAddr# start 0# of
  '\0'# -> z
  c -> f (C# c) (unpackFoldrCString# (plusAddr# start 1#) f z)
unpackFoldrCStringUtf8# start f z
  | isTrue# (first ==# 0#) = z
  | isTrue# (first <# 0x80#) = continue first 1# 1#
  | isTrue# (first <# 0xE0#) = continue (first -# 0xC0#) 1# 2#
  | isTrue# (first <# 0xF0#) = continue (first -# 0xE0#) 1# 3#
  | otherwise = continue (first -# 0xF0#) 1# 4#
  where
    first = ord# (indexCharOffAddr# start 0#)
    continue code taken size
      | isTrue# (taken ==# size) = f (C# (chr# code)) (unpackFoldrCStringUtf8# (plusAddr# start size) f z)
      | otherwise = continue (code *# 64# +# ord# (indexCharOffAddr# start taken) -# 0x80#) (taken +# 1#) size

unpackNBytes# :: Addr# -> Int# -> [Char]
unpackNBytes# start count = from (count -# 1#) []
  where
    from i later = if isTrue# (i <# 0#) then later else case indexCharOffAddr# start i of c -> from (i -# 1#) (C# c : later)

cstringLength# :: Addr# -> Int#
cstringLength# start = from 0#
  where
    from i = case indexCharOffAddr# start i of {'\0'# -> i; _ -> from (i +# 1#)}
