{-# LANGUAGE MagicHash, NoImplicitPrelude #-}

-- | GHC's primitives that read and write one number in a byte array or at an address.
module Base.Primop.Element where

import Base.Primitive.Memory
import GHC.Exts (Addr#, Char#, Double#, Float#, Int#, Word#)

foreign import prim "element::as_int8::index borrows unchecked" indexInt8Array# :: Index Int#
foreign import prim "element::as_int8::read borrows unchecked" readInt8Array# :: Load s Int#
foreign import prim "element::as_int8::write borrows unchecked" writeInt8Array# :: Store s Int#
foreign import prim "element::as_int8::look unsafe" indexInt8OffAddr# :: Look Int#
foreign import prim "element::as_int8::peek unsafe" readInt8OffAddr# :: Peek s Int#
foreign import prim "element::as_int8::poke unsafe" writeInt8OffAddr# :: Poke s Int#

foreign import prim "element::as_int16::index borrows unchecked" indexInt16Array# :: Index Int#
foreign import prim "element::as_int16::read borrows unchecked" readInt16Array# :: Load s Int#
foreign import prim "element::as_int16::write borrows unchecked" writeInt16Array# :: Store s Int#
foreign import prim "element::as_int16::index_unaligned borrows unchecked" indexWord8ArrayAsInt16# :: Index Int#
foreign import prim "element::as_int16::read_unaligned borrows unchecked" readWord8ArrayAsInt16# :: Load s Int#
foreign import prim "element::as_int16::write_unaligned borrows unchecked" writeWord8ArrayAsInt16# :: Store s Int#
foreign import prim "element::as_int16::look unsafe" indexInt16OffAddr# :: Look Int#
foreign import prim "element::as_int16::peek unsafe" readInt16OffAddr# :: Peek s Int#
foreign import prim "element::as_int16::poke unsafe" writeInt16OffAddr# :: Poke s Int#

foreign import prim "element::as_int32::index borrows unchecked" indexInt32Array# :: Index Int#
foreign import prim "element::as_int32::read borrows unchecked" readInt32Array# :: Load s Int#
foreign import prim "element::as_int32::write borrows unchecked" writeInt32Array# :: Store s Int#
foreign import prim "element::as_int32::index_unaligned borrows unchecked" indexWord8ArrayAsInt32# :: Index Int#
foreign import prim "element::as_int32::read_unaligned borrows unchecked" readWord8ArrayAsInt32# :: Load s Int#
foreign import prim "element::as_int32::write_unaligned borrows unchecked" writeWord8ArrayAsInt32# :: Store s Int#
foreign import prim "element::as_int32::look unsafe" indexInt32OffAddr# :: Look Int#
foreign import prim "element::as_int32::peek unsafe" readInt32OffAddr# :: Peek s Int#
foreign import prim "element::as_int32::poke unsafe" writeInt32OffAddr# :: Poke s Int#

foreign import prim "element::as_int64::index borrows unchecked" indexInt64Array# :: Index Int#
foreign import prim "element::as_int64::read borrows unchecked" readInt64Array# :: Load s Int#
foreign import prim "element::as_int64::write borrows unchecked" writeInt64Array# :: Store s Int#
foreign import prim "element::as_int64::index_unaligned borrows unchecked" indexWord8ArrayAsInt64# :: Index Int#
foreign import prim "element::as_int64::read_unaligned borrows unchecked" readWord8ArrayAsInt64# :: Load s Int#
foreign import prim "element::as_int64::write_unaligned borrows unchecked" writeWord8ArrayAsInt64# :: Store s Int#
foreign import prim "element::as_int64::look unsafe" indexInt64OffAddr# :: Look Int#
foreign import prim "element::as_int64::peek unsafe" readInt64OffAddr# :: Peek s Int#
foreign import prim "element::as_int64::poke unsafe" writeInt64OffAddr# :: Poke s Int#

foreign import prim "element::as_int64::index borrows unchecked" indexIntArray# :: Index Int#
foreign import prim "element::as_int64::read borrows unchecked" readIntArray# :: Load s Int#
foreign import prim "element::as_int64::write borrows unchecked" writeIntArray# :: Store s Int#
foreign import prim "element::as_int64::index_unaligned borrows unchecked" indexWord8ArrayAsInt# :: Index Int#
foreign import prim "element::as_int64::read_unaligned borrows unchecked" readWord8ArrayAsInt# :: Load s Int#
foreign import prim "element::as_int64::write_unaligned borrows unchecked" writeWord8ArrayAsInt# :: Store s Int#
foreign import prim "element::as_int64::look unsafe" indexIntOffAddr# :: Look Int#
foreign import prim "element::as_int64::peek unsafe" readIntOffAddr# :: Peek s Int#
foreign import prim "element::as_int64::poke unsafe" writeIntOffAddr# :: Poke s Int#

foreign import prim "element::as_word8::index borrows unchecked" indexWord8Array# :: Index Word#
foreign import prim "element::as_word8::read borrows unchecked" readWord8Array# :: Load s Word#
foreign import prim "element::as_word8::write borrows unchecked" writeWord8Array# :: Store s Word#
foreign import prim "element::as_word8::look unsafe" indexWord8OffAddr# :: Look Word#
foreign import prim "element::as_word8::peek unsafe" readWord8OffAddr# :: Peek s Word#
foreign import prim "element::as_word8::poke unsafe" writeWord8OffAddr# :: Poke s Word#

foreign import prim "element::as_word16::index borrows unchecked" indexWord16Array# :: Index Word#
foreign import prim "element::as_word16::read borrows unchecked" readWord16Array# :: Load s Word#
foreign import prim "element::as_word16::write borrows unchecked" writeWord16Array# :: Store s Word#
foreign import prim "element::as_word16::index_unaligned borrows unchecked" indexWord8ArrayAsWord16# :: Index Word#
foreign import prim "element::as_word16::read_unaligned borrows unchecked" readWord8ArrayAsWord16# :: Load s Word#
foreign import prim "element::as_word16::write_unaligned borrows unchecked" writeWord8ArrayAsWord16# :: Store s Word#
foreign import prim "element::as_word16::look unsafe" indexWord16OffAddr# :: Look Word#
foreign import prim "element::as_word16::peek unsafe" readWord16OffAddr# :: Peek s Word#
foreign import prim "element::as_word16::poke unsafe" writeWord16OffAddr# :: Poke s Word#

foreign import prim "element::as_word32::index borrows unchecked" indexWord32Array# :: Index Word#
foreign import prim "element::as_word32::read borrows unchecked" readWord32Array# :: Load s Word#
foreign import prim "element::as_word32::write borrows unchecked" writeWord32Array# :: Store s Word#
foreign import prim "element::as_word32::index_unaligned borrows unchecked" indexWord8ArrayAsWord32# :: Index Word#
foreign import prim "element::as_word32::read_unaligned borrows unchecked" readWord8ArrayAsWord32# :: Load s Word#
foreign import prim "element::as_word32::write_unaligned borrows unchecked" writeWord8ArrayAsWord32# :: Store s Word#
foreign import prim "element::as_word32::look unsafe" indexWord32OffAddr# :: Look Word#
foreign import prim "element::as_word32::peek unsafe" readWord32OffAddr# :: Peek s Word#
foreign import prim "element::as_word32::poke unsafe" writeWord32OffAddr# :: Poke s Word#

foreign import prim "element::as_word64::index borrows unchecked" indexWord64Array# :: Index Word#
foreign import prim "element::as_word64::read borrows unchecked" readWord64Array# :: Load s Word#
foreign import prim "element::as_word64::write borrows unchecked" writeWord64Array# :: Store s Word#
foreign import prim "element::as_word64::index_unaligned borrows unchecked" indexWord8ArrayAsWord64# :: Index Word#
foreign import prim "element::as_word64::read_unaligned borrows unchecked" readWord8ArrayAsWord64# :: Load s Word#
foreign import prim "element::as_word64::write_unaligned borrows unchecked" writeWord8ArrayAsWord64# :: Store s Word#
foreign import prim "element::as_word64::look unsafe" indexWord64OffAddr# :: Look Word#
foreign import prim "element::as_word64::peek unsafe" readWord64OffAddr# :: Peek s Word#
foreign import prim "element::as_word64::poke unsafe" writeWord64OffAddr# :: Poke s Word#

foreign import prim "element::as_word64::index borrows unchecked" indexWordArray# :: Index Word#
foreign import prim "element::as_word64::read borrows unchecked" readWordArray# :: Load s Word#
foreign import prim "element::as_word64::write borrows unchecked" writeWordArray# :: Store s Word#
foreign import prim "element::as_word64::index_unaligned borrows unchecked" indexWord8ArrayAsWord# :: Index Word#
foreign import prim "element::as_word64::read_unaligned borrows unchecked" readWord8ArrayAsWord# :: Load s Word#
foreign import prim "element::as_word64::write_unaligned borrows unchecked" writeWord8ArrayAsWord# :: Store s Word#
foreign import prim "element::as_word64::look unsafe" indexWordOffAddr# :: Look Word#
foreign import prim "element::as_word64::peek unsafe" readWordOffAddr# :: Peek s Word#
foreign import prim "element::as_word64::poke unsafe" writeWordOffAddr# :: Poke s Word#

foreign import prim "element::as_char8::index borrows unchecked" indexCharArray# :: Index Char#
foreign import prim "element::as_char8::read borrows unchecked" readCharArray# :: Load s Char#
foreign import prim "element::as_char8::write borrows unchecked" writeCharArray# :: Store s Char#
foreign import prim "element::as_char8::index_unaligned borrows unchecked" indexWord8ArrayAsChar# :: Index Char#
foreign import prim "element::as_char8::read_unaligned borrows unchecked" readWord8ArrayAsChar# :: Load s Char#
foreign import prim "element::as_char8::write_unaligned borrows unchecked" writeWord8ArrayAsChar# :: Store s Char#
foreign import prim "element::as_char8::look unsafe" indexCharOffAddr# :: Look Char#
foreign import prim "element::as_char8::peek unsafe" readCharOffAddr# :: Peek s Char#
foreign import prim "element::as_char8::poke unsafe" writeCharOffAddr# :: Poke s Char#

foreign import prim "element::as_char32::index borrows unchecked" indexWideCharArray# :: Index Char#
foreign import prim "element::as_char32::read borrows unchecked" readWideCharArray# :: Load s Char#
foreign import prim "element::as_char32::write borrows unchecked" writeWideCharArray# :: Store s Char#
foreign import prim "element::as_char32::index_unaligned borrows unchecked" indexWord8ArrayAsWideChar# :: Index Char#
foreign import prim "element::as_char32::read_unaligned borrows unchecked" readWord8ArrayAsWideChar# :: Load s Char#
foreign import prim "element::as_char32::write_unaligned borrows unchecked" writeWord8ArrayAsWideChar# :: Store s Char#
foreign import prim "element::as_char32::look unsafe" indexWideCharOffAddr# :: Look Char#
foreign import prim "element::as_char32::peek unsafe" readWideCharOffAddr# :: Peek s Char#
foreign import prim "element::as_char32::poke unsafe" writeWideCharOffAddr# :: Poke s Char#

foreign import prim "element::as_float::index borrows unchecked" indexFloatArray# :: Index Float#
foreign import prim "element::as_float::read borrows unchecked" readFloatArray# :: Load s Float#
foreign import prim "element::as_float::write borrows unchecked" writeFloatArray# :: Store s Float#
foreign import prim "element::as_float::index_unaligned borrows unchecked" indexWord8ArrayAsFloat# :: Index Float#
foreign import prim "element::as_float::read_unaligned borrows unchecked" readWord8ArrayAsFloat# :: Load s Float#
foreign import prim "element::as_float::write_unaligned borrows unchecked" writeWord8ArrayAsFloat# :: Store s Float#
foreign import prim "element::as_float::look unsafe" indexFloatOffAddr# :: Look Float#
foreign import prim "element::as_float::peek unsafe" readFloatOffAddr# :: Peek s Float#
foreign import prim "element::as_float::poke unsafe" writeFloatOffAddr# :: Poke s Float#

foreign import prim "element::as_double::index borrows unchecked" indexDoubleArray# :: Index Double#
foreign import prim "element::as_double::read borrows unchecked" readDoubleArray# :: Load s Double#
foreign import prim "element::as_double::write borrows unchecked" writeDoubleArray# :: Store s Double#
foreign import prim "element::as_double::index_unaligned borrows unchecked" indexWord8ArrayAsDouble# :: Index Double#
foreign import prim "element::as_double::read_unaligned borrows unchecked" readWord8ArrayAsDouble# :: Load s Double#
foreign import prim "element::as_double::write_unaligned borrows unchecked" writeWord8ArrayAsDouble# :: Store s Double#
foreign import prim "element::as_double::look unsafe" indexDoubleOffAddr# :: Look Double#
foreign import prim "element::as_double::peek unsafe" readDoubleOffAddr# :: Peek s Double#
foreign import prim "element::as_double::poke unsafe" writeDoubleOffAddr# :: Poke s Double#

foreign import prim "element::as_word64::index borrows unchecked" indexAddrArray# :: Index Addr#
foreign import prim "element::as_word64::read borrows unchecked" readAddrArray# :: Load s Addr#
foreign import prim "element::as_word64::write borrows unchecked" writeAddrArray# :: Store s Addr#
foreign import prim "element::as_word64::index_unaligned borrows unchecked" indexWord8ArrayAsAddr# :: Index Addr#
foreign import prim "element::as_word64::read_unaligned borrows unchecked" readWord8ArrayAsAddr# :: Load s Addr#
foreign import prim "element::as_word64::write_unaligned borrows unchecked" writeWord8ArrayAsAddr# :: Store s Addr#
foreign import prim "element::as_word64::look unsafe" indexAddrOffAddr# :: Look Addr#
foreign import prim "element::as_word64::peek unsafe" readAddrOffAddr# :: Peek s Addr#
foreign import prim "element::as_word64::poke unsafe" writeAddrOffAddr# :: Poke s Addr#
