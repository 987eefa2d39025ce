{-# LANGUAGE NoImplicitPrelude #-}

-- | The runtime's operations on 'Int', 'Word', 'Integer' and 'Char'.
module Base.Primitive.Integral where

import GHC.Prim

foreign import prim "int::equal total" intEqual :: Int -> Int -> Bool
foreign import prim "int::unequal total" intUnequal :: Int -> Int -> Bool
foreign import prim "int::less total" intLess :: Int -> Int -> Bool
foreign import prim "int::less_or_equal total" intLessOrEqual :: Int -> Int -> Bool
foreign import prim "int::greater total" intGreater :: Int -> Int -> Bool
foreign import prim "int::greater_or_equal total" intGreaterOrEqual :: Int -> Int -> Bool
foreign import prim "int::add total" intAdd :: Int -> Int -> Int
foreign import prim "int::subtract total" intSubtract :: Int -> Int -> Int
foreign import prim "int::multiply total" intMultiply :: Int -> Int -> Int
foreign import prim "int::and total" intAnd :: Int -> Int -> Int
foreign import prim "int::or total" intOr :: Int -> Int -> Int
foreign import prim "int::xor total" intXor :: Int -> Int -> Int
foreign import prim "int::negate total" intNegate :: Int -> Int
foreign import prim "int::complement total" intComplement :: Int -> Int
foreign import prim "int::quot" intQuot :: Int -> Int -> Int
foreign import prim "int::rem" intRem :: Int -> Int -> Int
foreign import prim "int::shift_left" intShiftLeft :: Int -> Int -> Int
foreign import prim "int::shift_right" intShiftRight :: Int -> Int -> Int
foreign import prim "int::wrapping_shift_left total" intWrappingShiftLeft :: Int -> Int -> Int
foreign import prim "int::wrapping_shift_right total" intWrappingShiftRight :: Int -> Int -> Int
foreign import prim "int::rotate total" intRotate :: Int -> Int -> Int
foreign import prim "int::count_ones total" intCountOnes :: Int -> Int
foreign import prim "int::leading_zeros total" intLeadingZeros :: Int -> Int
foreign import prim "int::trailing_zeros total" intTrailingZeros :: Int -> Int
foreign import prim "int::to_integer total" intToInteger :: Int -> Integer
foreign import prim "int::from_integer total" intFromInteger :: Integer -> Int
foreign import prim "int::show lazy" intShow :: Int -> [Char] -> [Char]
foreign import prim "int::div" intDiv :: Int -> Int -> Int
foreign import prim "int::modulo" intMod :: Int -> Int -> Int
foreign import prim "int::to_word total" intToWord :: Int -> Word
foreign import prim "int::from_word total" intFromWord :: Word -> Int
foreign import prim "int::sign_extend total" intSignExtend :: Int -> Int -> Int

foreign import prim "word::equal total" wordEqual :: Word -> Word -> Bool
foreign import prim "word::unequal total" wordUnequal :: Word -> Word -> Bool
foreign import prim "word::less total" wordLess :: Word -> Word -> Bool
foreign import prim "word::less_or_equal total" wordLessOrEqual :: Word -> Word -> Bool
foreign import prim "word::greater total" wordGreater :: Word -> Word -> Bool
foreign import prim "word::greater_or_equal total" wordGreaterOrEqual :: Word -> Word -> Bool
foreign import prim "word::add total" wordAdd :: Word -> Word -> Word
foreign import prim "word::subtract total" wordSubtract :: Word -> Word -> Word
foreign import prim "word::multiply total" wordMultiply :: Word -> Word -> Word
foreign import prim "word::and total" wordAnd :: Word -> Word -> Word
foreign import prim "word::or total" wordOr :: Word -> Word -> Word
foreign import prim "word::xor total" wordXor :: Word -> Word -> Word
foreign import prim "word::negate total" wordNegate :: Word -> Word
foreign import prim "word::complement total" wordComplement :: Word -> Word
foreign import prim "word::quot" wordQuot :: Word -> Word -> Word
foreign import prim "word::rem" wordRem :: Word -> Word -> Word
foreign import prim "word::shift_left" wordShiftLeft :: Word -> Int -> Word
foreign import prim "word::shift_right" wordShiftRight :: Word -> Int -> Word
foreign import prim "word::wrapping_shift_left total" wordWrappingShiftLeft :: Word -> Int -> Word
foreign import prim "word::wrapping_shift_right total" wordWrappingShiftRight :: Word -> Int -> Word
foreign import prim "word::rotate total" wordRotate :: Word -> Int -> Word
foreign import prim "word::count_ones total" wordCountOnes :: Word -> Int
foreign import prim "word::leading_zeros total" wordLeadingZeros :: Word -> Int
foreign import prim "word::trailing_zeros total" wordTrailingZeros :: Word -> Int
foreign import prim "word::to_integer total" wordToInteger :: Word -> Integer
foreign import prim "word::from_integer total" wordFromInteger :: Integer -> Word
foreign import prim "word::show lazy" wordShow :: Word -> [Char] -> [Char]
foreign import prim "word::reverse_bits total" wordReverseBits :: Word -> Word
foreign import prim "word::swap_bytes total" wordSwapBytes :: Word -> Word

foreign import prim "integer::equal total" integerEqual :: Integer -> Integer -> Bool
foreign import prim "integer::less total" integerLess :: Integer -> Integer -> Bool
foreign import prim "integer::less_or_equal total" integerLessOrEqual :: Integer -> Integer -> Bool
foreign import prim "integer::add total" integerAdd :: Integer -> Integer -> Integer
foreign import prim "integer::subtract total" integerSubtract :: Integer -> Integer -> Integer
foreign import prim "integer::negate total" integerNegate :: Integer -> Integer
foreign import prim "integer::multiply" integerMultiply :: Integer -> Integer -> Integer
foreign import prim "integer::quot" integerQuot :: Integer -> Integer -> Integer
foreign import prim "integer::rem" integerRem :: Integer -> Integer -> Integer
foreign import prim "integer::div" integerDiv :: Integer -> Integer -> Integer
foreign import prim "integer::modulo" integerMod :: Integer -> Integer -> Integer
foreign import prim "integer::gcd" integerGcd :: Integer -> Integer -> Integer
foreign import prim "integer::and" integerAnd :: Integer -> Integer -> Integer
foreign import prim "integer::or" integerOr :: Integer -> Integer -> Integer
foreign import prim "integer::xor" integerXor :: Integer -> Integer -> Integer
foreign import prim "integer::shift_left" integerShiftLeft :: Integer -> Int -> Integer
foreign import prim "integer::shift_right" integerShiftRight :: Integer -> Int -> Integer
foreign import prim "integer::test_bit" integerTestBit :: Integer -> Int -> Bool
foreign import prim "integer::count_ones" integerCountOnes :: Integer -> Int
foreign import prim "integer::show lazy" integerShow :: Integer -> [Char] -> [Char]
foreign import prim "integer::from_digits" integerFromDigits :: Int -> [Char] -> Integer

foreign import prim "character::equal total" charEqual :: Char -> Char -> Bool
foreign import prim "character::less total" charLess :: Char -> Char -> Bool
foreign import prim "character::less_or_equal total" charLessOrEqual :: Char -> Char -> Bool
