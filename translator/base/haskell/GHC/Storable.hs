{-# LANGUAGE CPP #-}

-- | 'peekElemOff' and 'pokeElemOff' at fixed types.
module GHC.Storable where

import Data.Int
import Data.Word
import Foreign.Ptr (FunPtr, Ptr)
import Foreign.StablePtr (StablePtr)
import Foreign.Storable (peekElemOff, pokeElemOff)

#define ACCESS(READ, WRITE, T) READ :: Ptr T -> Int -> IO T; READ p i = peekElemOff p i; \
  WRITE :: Ptr T -> Int -> T -> IO (); WRITE p i x = pokeElemOff p i x

ACCESS(readWideCharOffPtr,writeWideCharOffPtr,Char)
ACCESS(readIntOffPtr,writeIntOffPtr,Int)
ACCESS(readInt8OffPtr,writeInt8OffPtr,Int8)
ACCESS(readInt16OffPtr,writeInt16OffPtr,Int16)
ACCESS(readInt32OffPtr,writeInt32OffPtr,Int32)
ACCESS(readInt64OffPtr,writeInt64OffPtr,Int64)
ACCESS(readWordOffPtr,writeWordOffPtr,Word)
ACCESS(readWord8OffPtr,writeWord8OffPtr,Word8)
ACCESS(readWord16OffPtr,writeWord16OffPtr,Word16)
ACCESS(readWord32OffPtr,writeWord32OffPtr,Word32)
ACCESS(readWord64OffPtr,writeWord64OffPtr,Word64)
ACCESS(readFloatOffPtr,writeFloatOffPtr,Float)
ACCESS(readDoubleOffPtr,writeDoubleOffPtr,Double)
ACCESS(readPtrOffPtr,writePtrOffPtr,(Ptr a))
ACCESS(readFunPtrOffPtr,writeFunPtrOffPtr,(FunPtr a))
ACCESS(readStablePtrOffPtr,writeStablePtrOffPtr,(StablePtr a))
