{-# LANGUAGE MagicHash, ScopedTypeVariables #-}
import Data.Ratio
import Data.Complex
import Data.Fixed
import Data.Char
import Data.Array
import Data.Monoid
import Data.Functor.Identity
import Data.Functor.Compose
import qualified Data.Semigroup as S
import Data.List.NonEmpty (NonEmpty (..))
import Data.Ord
import Numeric
import Text.Read
import Text.Printf
import qualified Text.ParserCombinators.ReadP as P
data E = L Int | E :+: E | E `Times` E | (:-) Double Char | R { (%%) :: Maybe E, x' :: [Int] } | U () deriving (Show, Read, Eq, Ord)
infixl 6 :+:
infixr 7 `Times`
data C = A | B | C deriving (Show, Read, Eq, Ord, Enum, Bounded, Ix)
newtype W = W Int deriving Show
instance Read W where readPrec = parens (prec 10 (do { Ident "w" <- lexP; W <$> step readPrec }))
newtype Cents = Cents Int
instance PrintfArg Cents where formatArg (Cents n) f = formatString (show n ++ "c") f { fmtChar = 's' }
main = do
  let es = [L (-1) :+: (L 2 `Times` L 3), (:-) (-0.0) '\DEL', R (Just (U ())) [-1], (:-) 1e21 '\1234']
  print es; print (read (show es) == es)
  print (readMaybe " ( L  0x1F ) " :: Maybe E, readMaybe "L -1" :: Maybe E, readEither "A B" :: Either String C, reads "1.5e2x" :: [(Double, String)])
  print (read "[w 1,(w (-2))]" :: [W], read "(1,\"a\\SOH\\&1\",'\\n')" :: (Int, String, Char), read "3 % 4" :: Rational, readMaybe "1e3" :: Maybe Int, read "NaN" :: Double)
  print ("\SO\&H\1234\&5", 0.1 + 0.2, 1 / 0 :: Float, 5.0e-324, 12345678.9, 0.01, Just (-3 % 4), 1 :+ (-2), 3.14159 :: Centi, minBound :: Int)
  print (listArray ((A, 'a'), (B, 'b')) [1 ..], Just (Sum 1), First (Just 2), Identity 3, Compose [Just 1], S.Max 1, 1 :| [2], Down 3, S.Arg 1 'x', Ap (Just 1))
  print (showHex 255 "", showFFloat (Just 2) 2.675 "", showEFloat (Just 0) 1234 "", floatToDigits 10 0.15625, map round [0.5, 1.5, -2.5], properFraction (-3.75), (-7) `divMod` 2, 5.5 `mod'` 2)
  printf "%5d|%-5d|%05d|%+d|%x|%c|%8.3f|%e|%g|%10s|%-10s|%.2s|%%|%v|%6v\n" (1 :: Int) (2 :: Int) (-3 :: Int) (4 :: Int) (255 :: Int) 'z' (pi :: Double) (1234.5 :: Double) (0.01 :: Double) "r" "l" "cut" (1.5 :: Double) (Cents 5)
  print ([1, 1.5 .. 3.2], [10, 8 .. 1], [C, B ..], lex " <= 3", generalCategory '€', P.readP_to_S (P.sepBy (P.munch1 isDigit) (P.char ',')) "1,22")
