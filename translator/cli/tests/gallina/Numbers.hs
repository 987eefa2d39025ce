module Numbers where

import Data.Bits
import Data.Char
import Data.Int (Int8)
import Data.Word (Word8)

bits :: (Show a, Integral a, FiniteBits a) => a -> String
bits x = show
  ( [x .&. 12, x .|. 3, xor x 5, complement x, shiftL x 3, shiftL x 70, shiftR x 2, shiftR x 70, unsafeShiftL x 62, rotate x 5, rotate x (-5)]
  , [popCount x, countLeadingZeros x, countTrailingZeros x], testBit x 1, toInteger x, compare x 7 )

division :: (Show a, Integral a) => a -> a -> String
division x y = show (quotRem x y, divMod x y, gcd x y, [x < y, x <= y, x > y, x >= y, x == y, x /= y])

result :: String
result = unlines $
  map bits [0, 7, -8, minBound, maxBound :: Int]
    ++ map bits [0, 7, maxBound :: Word]
    ++ [bits (-100 :: Int8), bits (200 :: Word8)]
    ++ [division x y | x <- [7, -7 :: Int], y <- [2, -2]]
    ++ [division x y | x <- [2 ^ (70 :: Int), -7 :: Integer], y <- [3, -3]]
    ++ [ division (7 :: Word) 2
       , show [0 - 1, maxBound + 2, maxBound * 3, negate 5 :: Word]
       , show (fromIntegral (-1 :: Int) :: Word, fromIntegral (maxBound :: Word) :: Int, fromInteger (2 ^ (64 :: Int) + 5) :: Int)
       , show (shiftL 1 80 .&. (-1) :: Integer, shiftR (-9) 1 :: Integer, popCount (-5 :: Integer), testBit (-2 :: Integer) 0)
       , show ([1 .. 4 :: Int], [5, 3 .. 0 :: Int], [1, 4 .. 0 :: Int], [3 .. 1 :: Int], ['a' .. 'd'], chr (ord 'a' + 1))
       , show [map ord (filter test ['\0' .. '\12300']) | test <- [isSpace, isControl]]
       , show [filter test ['\0' .. '\127'] | test <- [isPrint, isUpper, isLower, isAlpha, isNumber, isAlphaNum, isPunctuation, isSymbol, isSeparator, isMark]]
       , show (map toUpper "@az{", map toLower "@AZ[")
       ]
