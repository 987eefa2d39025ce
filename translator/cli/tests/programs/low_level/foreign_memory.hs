{-# LANGUAGE MagicHash, UnliftedFFITypes #-}
import Control.Exception
import Control.Monad
import Data.Functor.Identity
import Foreign
import Foreign.C
import qualified Foreign.Concurrent as Haskell
import GHC.Exts
import qualified GHC.Foreign as Encoded
import System.IO
import System.Mem (performGC)
import System.Posix.Types

newtype Angle = Angle CDouble

type Compare = Ptr CInt -> Ptr CInt -> IO CInt

foreign import ccall "math.h sin" sine :: Angle -> Double
foreign import ccall unsafe "powf" power :: Float -> CFloat -> Float
foreign import ccall "static toupper" upper :: Char -> Char
foreign import ccall labs :: Int# -> Int#
foreign import ccall "strlen" literalLength :: Addr# -> CSize
foreign import ccall "strtol" parse :: CString -> Ptr CString -> CInt -> IO Int8
foreign import ccall "chdir" enter :: CString -> IO CInt
foreign import ccall "getpid" processId :: IO CPid
foreign import ccall "&cos" cosine :: FunPtr (Double -> Double)
foreign import ccall "dynamic" callDouble :: FunPtr (Double -> Double) -> Double -> Double
foreign import ccall "wrapper" wrapDouble :: (Double -> Double) -> IO (FunPtr (Double -> Double))
foreign import ccall "wrapper" wrapCompare :: Compare -> IO (FunPtr Compare)
foreign import ccall qsort :: Ptr CInt -> CSize -> CSize -> FunPtr Compare -> IO ()

data Point = Point Int16 Double deriving (Show)

instance Storable Point where
  sizeOf _ = 16
  alignment _ = 8
  peek p = Point <$> peekByteOff p 0 <*> peekByteOff p 8
  poke p (Point n x) = pokeByteOff p 0 n >> pokeByteOff p 8 x

attempt action = try action >>= either (\fault -> print (fault :: SomeException)) (const (putStrLn "fine"))

main = do
  print (sine (Angle 1), power 2 0.5, upper 'a', I# (labs -3#), literalLength "four"#, callDouble cosine 0)
  withCString "200 x" (\text -> alloca (\rest -> (,) <$> parse text rest 10 <*> (peek rest >>= peekCString))) >>= print
  processId >>= print . (> 0)
  attempt (withCString "/no/such/folder" (throwErrnoPathIfMinus1_ "enter" "there" . enter))
  getErrno >>= print . (== eNOENT)
  print (errnoToIOError "here" eACCES Nothing Nothing)
  order <- wrapCompare (\x y -> (\a b -> fromIntegral (fromEnum (compare b a)) - 1) <$> peek x <*> peek y)
  withArrayLen [3, -1, 4, 1, 5] (\count items -> qsort items (fromIntegral count) 4 order >> peekArray count items) >>= print
  forM [1 .. 300] (\n -> bracket (wrapDouble (+ n)) freeHaskellFunPtr (\f -> evaluate (callDouble f 1))) >>= print . sum
  withArray [Point 1 1.5, Point (-2) 2.5] (\points -> peekElemOff points 1) >>= print
  with (0x0102030405060708 :: Word64) (\p -> (,) <$> peekArray 3 (castPtr p :: Ptr Word8) <*> peek (castPtr p :: Ptr Bool)) >>= print
  bracket (callocArray 4) free (\p -> fillBytes p 1 3 >> moveArray (advancePtr p 1) p 2 >> peekArray 4 (p :: Ptr Word16)) >>= print
  withPool (\pool -> pooledNewArray0 pool 0 [7, 8 :: CLong] >>= peekArray0 0) >>= print
  print (nullPtr `plusPtr` 255 :: Ptr (), alignPtr (nullPtr `plusPtr` 9) 8 `minusPtr` nullPtr, ptrToIntPtr nullPtr, sizeOf (0 :: CWchar))
  withCStringLen "né€" (\text -> (,) <$> peekCAStringLen text <*> peekCStringLen text) >>= print
  Encoded.withCStringLen utf16be "a€" (\(start, size) -> peekArray size start) >>= print
  attempt (Encoded.withCString latin1 "€" return)
  attempt (allocaBytesAligned 1 3 return)
  attempt (mallocForeignPtrBytes (-1))
  owned <- new (5 :: Int) >>= newForeignPtr finalizerFree
  performGC
  withForeignPtr owned peek >>= print
  
  finalizeForeignPtr owned
  other <- mallocForeignPtrArray 2
  mapM_ (Haskell.addForeignPtrFinalizer other . putStrLn) ["added first", "added last"]
  withForeignPtr (other `plusForeignPtr` 4) (\p -> poke p 'x') >> withForeignPtr other (\p -> peekElemOff p 1) >>= putChar
  finalizeForeignPtr other >> finalizeForeignPtr other
  stable <- newStablePtr "kept"
  with stable peek >>= deRefStablePtr . castPtrToStablePtr . castStablePtrToPtr >>= putStrLn
  with (Identity (7 :: Int16)) (\p -> (,) <$> peek p <*> fmap sizeOf (peek p)) >>= print
