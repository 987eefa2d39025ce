module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import GHC.Real

-- | The simplest fraction within a distance of a number.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x distance = between (toRational x - abs (toRational distance)) (toRational x + abs (toRational distance))

between :: Rational -> Rational -> Rational
between low high
  | high < 0 = negate (between (negate high) (negate low))
  | low <= 0 = 0
  | whole == low = low
  | whole + 1 <= high = whole + 1
  | otherwise = whole + recip (between (recip (high - whole)) (recip (low - whole)))
  where
    whole = fromInteger (floor low)
