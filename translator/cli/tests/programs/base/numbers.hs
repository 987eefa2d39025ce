-- Numbers of base at their edges, and their text.
module Main (main) where

import Control.Exception
import Data.Bits
import Data.Char
import Data.Complex
import Data.Fixed
import Data.Int
import Data.Ratio
import Data.Word
import Numeric
import Numeric.Natural
import Text.Printf
import Text.Read

attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \e -> putStrLn ("! " ++ show (e :: SomeException))

sized :: (Integral a, FiniteBits a, Bounded a, Show a) => a -> IO ()
sized x = do
  print [x * 37, negate x, complement x, shiftL x 5, shiftR x 2, shiftL x 70, rotate x 3, rotate x (-11), maxBound + x]
  print (popCount x, countLeadingZeros x, countTrailingZeros x, testBit x 7, take 3 [maxBound - 1 `asTypeOf` x ..])
  mapM_ attempt [succ maxBound, toEnum (-200), div minBound (-1), mod x 0, mod minBound (-1), bit 7 `asTypeOf` x]

main :: IO ()
main = do
  sized (-100 :: Int8) >> sized (200 :: Word8) >> sized (-5 :: Int32) >> sized (-5 :: Word64) >> sized (-5 :: Int)
  print [(quotRem x y, divMod x y) | x <- [7, -7 :: Integer], y <- [2, -2]]
  print (2 ^ (70 :: Int) `div` (-3) :: Integer, gcd (6 ^ (40 :: Int)) (10 ^ (30 :: Int)) :: Integer, popCount (-7 :: Integer))
  print ([maxBound - 3, maxBound - 1 ..] :: [Int], [5, 3 .. 0] :: [Word], [0.1, 0.2 .. 0.5] :: [Double], ['a', 'c' .. 'f'])
  print (map round [0.5, 1.5, -2.5 :: Double] :: [Int], map round [1 % 2, 3 % 2, -7 % 3 :: Rational] :: [Int])
  print (properFraction (-3.75 :: Double) :: (Int, Double), toRational (0.1 :: Float), realToFrac (0.375 :: Float) :: Double)
  print ([atan2 y x | y <- [0, -0, 1, -1], x <- [0, -0, -1 :: Double]], significand (12 :: Double), exponent (12 :: Double))
  print (approxRational (pi :: Double) 0.001, Just (-1 % 2 :: Rational), Just (-0 :: Double), byteSwap32 1, bitReverse8 3)
  print (sqrt ((-4) :+ 0) :: Complex Double, (1 :+ 2) / (3 :+ 4) :: Complex Double, polar (1 :+ 1 :: Complex Double))
  print (Just (-1.005 :: Centi), 2 / 3 :: Milli, 7 :: Uni, showFixed True (1.5 :: Micro), mod' (-5.5) (2 :: Double))
  attempt (1 - 2 :: Natural) >> attempt (1 % 0 :: Rational) >> attempt (2 ^ (-1 :: Int) :: Int) >> attempt (chr (-1))
  mapM_
    (\x -> putStrLn (unwords [f places x "" | f <- [showEFloat, showFFloat, showGFloat], places <- [Nothing, Just 0, Just 2]]))
    [0, 0.005, 0.05, 0.25, 2.5, 9.995, -99.5, 1234567.8, 1e7, 1 / 0 :: Double]
  print (showHex (255 :: Int) "", showHFloat (212.21 :: Double) "", floatToDigits 10 (0.015 :: Double), readHex "fFg" :: [(Int, String)])
  printf "%5d|%-5d|%05d|%+d|%.3d|%x|%#X|%#o|%b|%c|%%\n" (1 :: Int) (2 :: Int) (-3 :: Int) (4 :: Int) (5 :: Int) (-1 :: Int8) (255 :: Int) (8 :: Int) (5 :: Int) 'c'
  printf "%6s|%-6s|%.2s|%*d|%8.3f|%-8.1f|%08.2f|%e|%.2e\n" "ab" "cd" "efg" (4 :: Int) (7 :: Int) (pi :: Double) (2.25 :: Double) (-1.5 :: Double) (1500 :: Double) (0.012345 :: Double)
  mapM_ (\x -> printf "%g %.2g %v %f\n" x x x x) [0, 0.01, 0.5, 123.456, 1e7, 1e8 :: Double]
  print (map readMaybe [" ( -3 ) ", "0x1F", "1e3", "3.0", "- 4", "--4", "", "1 2"] :: [Maybe Int])
  print (map readMaybe ["3", "1e-2", "-Infinity", "1e999999999999", ".5", "5."] :: [Maybe Double])
  print (read "[(1, Just \"a\\n\\1234\\&5\"), (-2,Nothing)]" :: [(Int, Maybe String)], readMaybe "Just -1" :: Maybe (Maybe Int))
  print (read "(Left '\\SOH', 3 % 4, (), [LT])" :: (Either Char Bool, Rational, (), [Ordering]), reads "12 rest" :: [(Int, String)])
  print (map lex [" foo'1 b", "<= 3", "1.5e3x", "'a'b", "\"s\\\"\" t", "", "_x", "1.e", "`a`"])
  print ("\SO\&H\1234\&5\DEL\t\"'", '\'', map generalCategory "a1 é∀", map toUpper "straße ǆ")
