-- Numbers, formats and reflection at their edges.
{-# LANGUAGE DeriveDataTypeable #-}
import Control.Exception
import Data.Array
import Data.Bits
import Data.Complex
import Data.Data
import Data.Fixed
import Data.Int
import Data.Ratio
import Data.Word
import GHC.Float
import Numeric.Natural
import Text.Printf
import Text.Read (readMaybe)

say :: String -> IO ()
say text = try (evaluate (length text)) >>= putStrLn . either (\e -> '!' : head (lines (show (e :: SomeException)))) (const text)

see :: Show a => a -> IO ()
see = say . show

data Term = Int :* Bool | (:+:) Int Int | Int `Plus` Int deriving (Data, Show)

newtype Angle = Angle Int

instance PrintfArg Angle where
  parseFormat _ ('r' : letter : rest) = FormatParse "r" letter rest
  parseFormat _ (letter : rest) = FormatParse "" letter rest
  formatArg (Angle n) format = showString (fmtModifiers format) . formatInt n format {fmtModifiers = ""}

shifts :: (Bits a, Show a) => a -> IO ()
shifts x = sequence_ [see (f x (-1)) | f <- [shift, shiftL, shiftR, rotate, rotateR]]

main :: IO ()
main = do
  shifts (5 :: Int) >> shifts (5 :: Int8) >> shifts (5 :: Natural) >> shifts (5 :: Integer)
  see (shift (-5 :: Int) minBound, shift (5 :: Word) minBound, shift (5 :: Word32) minBound, unsafeShiftL (5 :: Int8) (-1))
  see (shift (-5 :: Integer) minBound) >> see (bitSize (1 :: Integer))
  mapM_ see [toEnum (-1), pred 0, negate 1, negate 0, 1 - 2 :: Natural]
  mapM_ see [fromEnum (2 ^ 63 :: Natural), fromEnum (2 ^ 64 :: Natural), index (1, 2) (3 :: Natural)]
  mapM_ see [divMod (minBound :: Int8) (-1) `seq` (), quotRem (1 :: Word8) 0 `seq` (), divMod (1 :: Int64) 0 `seq` ()]
  see [readMaybe text :: Maybe Centi | text <- ["1.239", "-1.239", "1", "1e1", "1.5e-1", " (- 2.5)", "0x10", "NaN", "1.05"]]
  see (read "1.9" :: Uni, read "[0.000000000001]" :: [Pico])
  see (map properFraction [-0.0, -1, 0 / 0, -1 / 0, -0.5] :: [(Int, Double)], properFraction (-0.0) :: (Int, Float))
  see (double2Int 1e30, double2Int (0 / 0), float2Int (-1e30), double2Int (-2.5))
  see [x ** y | x <- [0, 1 / 0 :+ 0, 0 :+ (-1 / 0), 2], y <- [2, -1, 0 :+ 1, 0] :: [Complex Double]]
  see [f z | f <- [log1p, expm1], z <- [1e-200, 0.1 :+ 0.2, 0.4 :+ (-0.45), 2 :+ 3, (-0.7) :+ 0.1 :: Complex Double]]
  say (showsPrec 10 (listArray (0, 0 :: Int) "a") (showsPrec 11 (listArray (0, 0 :: Int) "a") ""))

  mapM_ (\format -> say (printf format (-1 :: Int))) (words "%hhx %hx %lx %llx %Lx %hhd %hhu %#hhb %hhhx %c %s %5 %08.3d %hf %#o %")
  mapM_ (\format -> say (printf format (-300 :: Integer))) (words "%hhx %x %hx")
  mapM_ (\format -> say (printf format (0 :: Int))) (words "[%.0d] [%#.0o] [%#x] [%+.0d] [%.0x] [%#o] [%.d] [%+u] [%.1c]")
  mapM_ (\format -> say (printf format (9 :: Int))) (words "%#.4o %#.4x %#06x %#6X %-#6b| %hhx")
  say (unwords [printf format x | format <- words "%g %.2g %e %#.0f %+08.1E %.0e %G", x <- [0, 1.5, 0.01, 1e21, 1 / 0 :: Double]])
  say (printf "%05s|%05c|%x|%hx|%*d|%.*f" "a" 'b' 'c' (-1 :: Int8) '\3' (1 :: Int) (-1 :: Int) (1.25 :: Double))
  say (printf "%3rd %d" (Angle 1) (Angle 2)) >> say (printf "%hs" "a") >> say (printf "%d %d" 'a')

  see [(showConstr it, constrFixity it) | it <- map toConstr [1 :* True, (:+:) 1 2, Plus 1 2]]
  see (dataTypeOf (1 :* True), dataTypeOf [()], dataTypeOf ((), ()), dataTypeOf (1 % 2 :: Rational))
  see (dataTypeOf 'a', dataTypeOf (1 :: Word8), dataTypeOf (1 :: Natural), dataTypeOf (1 :: Float))
  see (constrRep (toConstr (1.5 :: Double)), toConstr 'a', fromConstr (toConstr (7 :: Int16)) :: Int16)
  see (fmap constrRep (readConstr (dataTypeOf 'a') "'b'"), tyconModule "A.B.c", tyconUQname "A.B.c")
  see (constrIndex (toConstr 'a')) >> see (fromConstr (toConstr 'a') :: Int) >> see (mkCharConstr (dataTypeOf ()) 'a')
  let bump :: Data d => d -> Maybe d
      bump x = cast x >>= cast . (+ (1 :: Int))
  see (gmapMp bump (Plus 1 2), gmapMo bump (Plus 1 2), gmapMp bump (Just 'a'))
  let huge = iterate (\rep -> mkFunTy rep rep) (typeOf ())
  see (huge !! 200 == huge !! 200, huge !! 200 == huge !! 199, typeOf1 [()])
