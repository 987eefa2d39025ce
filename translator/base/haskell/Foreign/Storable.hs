{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving, StandaloneDeriving, CPP, MagicHash, ScopedTypeVariables, UnboxedTuples #-}

module Foreign.Storable (Storable (..)) where

import Base.Sized
import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import GHC.Base
import GHC.Ptr
import GHC.Real (Ratio, denominator, numerator, (%))

-- | Types whose values can be written to raw memory. Neither 'sizeOf' nor 'alignment' uses its argument.
class Storable a where
  sizeOf :: a -> Int
  alignment :: a -> Int

  peekElemOff :: Ptr a -> Int -> IO a
  peekElemOff pointer i = peekByteOff pointer (i * sizeOf (undefined :: a))

  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  pokeElemOff pointer i x = pokeByteOff pointer (i * sizeOf x) x

  peekByteOff :: Ptr b -> Int -> IO a
  peekByteOff pointer offset = peek (plusPtr pointer offset)

  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  pokeByteOff pointer offset x = poke (plusPtr pointer offset) x

  peek :: Ptr a -> IO a
  peek pointer = peekElemOff pointer 0

  poke :: Ptr a -> a -> IO ()
  poke pointer x = pokeElemOff pointer 0 x

-- BOXED is both a pattern and an expression, over the unboxed x.
#define STORABLE(T, SIZE, BOXED, READ, WRITE) \
  instance Storable T where \
    { sizeOf _ = SIZE \
    ; alignment _ = SIZE \
    ; peekElemOff (Ptr address) (I# i) = IO (\s -> case READ address i s of (# t, x #) -> (# t, BOXED #)) \
    ; pokeElemOff (Ptr address) (I# i) (BOXED) = IO (\s -> (# WRITE address i x s, () #)) \
    }

STORABLE(Char,4,C# x,readWideCharOffAddr#,writeWideCharOffAddr#)

STORABLE(Int,8,I# x,readIntOffAddr#,writeIntOffAddr#)

STORABLE(Word,8,W# x,readWordOffAddr#,writeWordOffAddr#)

STORABLE(Float,4,F# x,readFloatOffAddr#,writeFloatOffAddr#)

STORABLE(Double,8,D# x,readDoubleOffAddr#,writeDoubleOffAddr#)

STORABLE((Ptr a),8,Ptr x,readAddrOffAddr#,writeAddrOffAddr#)

STORABLE((FunPtr a),8,FunPtr x,readAddrOffAddr#,writeAddrOffAddr#)

STORABLE(Int8,1,Int8 (I# x),readInt8OffAddr#,writeInt8OffAddr#)

STORABLE(Int16,2,Int16 (I# x),readInt16OffAddr#,writeInt16OffAddr#)

STORABLE(Int32,4,Int32 (I# x),readInt32OffAddr#,writeInt32OffAddr#)

STORABLE(Int64,8,Int64 (I# x),readInt64OffAddr#,writeInt64OffAddr#)

STORABLE(Word8,1,Word8 (W# x),readWord8OffAddr#,writeWord8OffAddr#)

STORABLE(Word16,2,Word16 (W# x),readWord16OffAddr#,writeWord16OffAddr#)

STORABLE(Word32,4,Word32 (W# x),readWord32OffAddr#,writeWord32OffAddr#)

STORABLE(Word64,8,Word64 (W# x),readWord64OffAddr#,writeWord64OffAddr#)

instance Storable () where
  sizeOf _ = 0
  alignment _ = 1
  peek _ = return ()
  poke _ _ = return ()

-- | As C's @int@.
instance Storable Bool where
  sizeOf _ = 4
  alignment _ = 4
  peekElemOff pointer i = fmap (/= (0 :: Int32)) (peekElemOff (castPtr pointer) i)
  pokeElemOff pointer i x = pokeElemOff (castPtr pointer) i (if x then 1 else 0 :: Int32)

instance (Storable a, Integral a) => Storable (Ratio a) where
  sizeOf _ = 2 * sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek pointer = liftA2 (%) (peek (castPtr pointer)) (peekElemOff (castPtr pointer) 1)
  poke pointer x = poke (castPtr pointer) (numerator x) >> pokeElemOff (castPtr pointer) 1 (denominator x)

deriving newtype instance Storable a => Storable (Const a b)
deriving newtype instance Storable a => Storable (Down a)
deriving newtype instance Storable a => Storable (Identity a)
