{-# LANGUAGE MagicHash #-}

-- | The runtime's operations on handles, beyond those that System.IO needs. A 'String' that comes first names the
-- function to blame.
module Base.Primitive.Handle where

import Base.Runtime
import Base.Stream
import GHC.Base (Addr#, ByteArray#, coerce)
import System.IO (Handle)

-- | When a read ends, in the runtime's order.
data Extent = All | Some | Ready | Line

foreign import prim "handle::buffers::check lazy" check :: String -> Int -> Bool -> Outcome ()
foreign import prim "handle::buffers::state" state :: Int -> Outcome Int
foreign import prim "handle::buffers::is_ready" isReady :: Int -> Int -> Outcome Bool
foreign import prim "handle::buffers::semi_close" semiClose :: Int -> Outcome ()
foreign import prim "handle::buffers::read_bytes lazy unsafe" readBytes :: String -> Int -> Addr# -> Int -> Int -> Outcome Int
foreign import prim "handle::buffers::write_bytes lazy unsafe" writeBytes :: String -> Int -> Addr# -> Int -> Bool -> Outcome ()
foreign import prim "handle::buffers::unread_bytes unsafe" unreadBytes :: Int -> Addr# -> Int -> Outcome ()
foreign import prim "handle::buffers::read_chars lazy unsafe" readChars :: String -> Int -> Addr# -> Int -> Bool -> Outcome Int
foreign import prim "handle::buffers::write_chars lazy unsafe" writeChars :: String -> Int -> Addr# -> Int -> Outcome ()
foreign import prim "handle::buffers::unread_chars unsafe" unreadChars :: Int -> Addr# -> Int -> Outcome ()
foreign import prim "handle::buffers::encode" encode :: Int -> Int -> String -> Outcome ByteArray#
foreign import prim "handle::buffers::decode unsafe" decode :: Int -> Int -> Addr# -> Int -> Outcome String
foreign import prim "handle::descriptor::number" descriptor :: Int -> Outcome Int
foreign import prim "handle::descriptor::adopt unsafe" adopt :: Int -> String -> Int -> Outcome Int
foreign import prim "handle::descriptor::duplicate" duplicate :: Int -> Outcome Int
foreign import prim "handle::descriptor::redirect" redirect :: Int -> Int -> Outcome ()
foreign import prim "handle::descriptor::close" closeDevice :: Int -> Outcome ()
foreign import prim "handle::descriptor::rename" rename :: Int -> String -> Int -> Outcome ()
foreign import prim "handle::descriptor::settle" settle :: Int -> Outcome ()
foreign import prim "handle::set_locale" setLocale :: Int -> Int -> Outcome ()

on :: Handle -> (Int -> Outcome a) -> IO a
on handle operation = onStream (coerce handle) operation

-- | The handle for a new number in the runtime's table.
owned :: Int -> IO Handle
owned number = fmap coerce (ownStream number)
